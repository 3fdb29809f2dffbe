/** @import { Comparison, Line, Measurement, Peer } from "./row" */
import { runPython } from "./python.mjs";
import { measure, milliseconds, relativeError, rounded } from "./timing.mjs";

/**
 * @param {Comparison} row
 * @param {Peer} peer
 * @returns {Promise<Measurement & { setting?: string, library?: string } | { missing: string }>}
 */
async function measurePeer({ exact, accuracy }, peer) {
  if ("run" in peer) return measure(peer, exact);
  const found = runPython(peer.python, { ...peer.input, exact, accuracy });
  return "missing" in found ? found : { ...found, error: relativeError(found.answer, exact) };
}

/** A shared machine changes its speed from one second to the next, so a required ratio is measured this many times. */
const ROUNDS = 5;

/**
 * Times both sides in turn.
 * @param {Comparison} row
 * @param {Peer} peer
 * @returns {Promise<{ ours: Measurement, found: Awaited<ReturnType<typeof measurePeer>> }>} The round of median ratio.
 */
async function measureBoth(row, peer) {
  const rounds = [];
  while (rounds.length < (peer.must === undefined ? 1 : ROUNDS)) {
    const ours = await measure(row, row.exact);
    const found = await measurePeer(row, peer);
    if ("missing" in found || Math.max(ours.error, found.error) > row.accuracy) return { ours, found };
    rounds.push({ ours, found, ratio: found.seconds / ours.seconds });
  }
  return rounds.sort((a, b) => a.ratio - b.ratio)[rounds.length >> 1];
}

/**
 * @param {Peer} peer
 * @param {number} ratio
 * @returns {string}
 */
function rank({ must, goal = Infinity }, ratio) {
  if (must === undefined) return "";
  return ratio >= goal ? "goal" : ratio >= must ? "must" : "SLOW";
}

/**
 * @param {Comparison} row
 * @returns {Promise<Line[]>} One for each peer.
 */
export async function compare(row) {
  /** @type {(found: Measurement) => string} */
  const time = ({ seconds }) =>
    milliseconds(seconds) + (row.flops ? `, ${rounded(row.flops / seconds / 1e9)} GFlop/s` : "");
  /** @type {Line[]} */
  const lines = [];
  for (const peer of row.peers) {
    const { ours, found } = await measureBoth(row, peer);
    const theirs = "missing" in found ? undefined : found;
    const ratio = theirs && theirs.seconds / ours.seconds;
    const wrong =
      ours.error > row.accuracy ? "WRONG" : theirs && theirs.error > row.accuracy ? "PEER WRONG" : undefined;
    const verdict = wrong ?? (ratio === undefined ? "peer missing" : rank(peer, ratio));
    const cells = {
      work: row.work,
      ours: time(ours),
      error: ours.error.toExponential(0),
      peer: theirs?.setting ? `${peer.name}, ${theirs.setting}` : peer.name,
      "its time": theirs ? time(theirs) : "",
      "its error": theirs?.error.toExponential(0) ?? "",
      ratio: ratio ? `${rounded(ratio)}×` : "",
      "must, goal": peer.must ? `${peer.must}×, ${peer.goal}×` : "",
      verdict,
    };
    lines.push({
      cells,
      failed: wrong !== undefined || verdict === "SLOW",
      note: "missing" in found ? found.missing : found.library,
    });
  }
  return lines;
}
