/** The ways of exponential stepping: Adams of any order, Adams held at a low order, and Runge-Kutta. */
export type Scheme = "free" | "held" | "etdrk4";

/** Chooses among the schemes by the time that each covers for its work. */
export interface Contest {
  readonly leader: () => Scheme;
  /** Takes in a scheme's mean step over some steps. `isCramped` tells that stability has kept its order low. */
  readonly report: (scheme: Scheme, length: number, isCramped: boolean) => void;
}

/** Empirical: the work of a step, the lead that is worth a new start, and the reports after which a pace is stale. */
const WORK = { held: 1, etdrk4: 1.6 };
const LEAD = 1.25;
const STALE = 40;

/**
 * Under strong dispersion the high orders of Adams are unstable, and its choice of order wanders among them. Of the two
 * schemes that remain, Runge-Kutta is stable at longer steps, and Adams is the more accurate, so which is faster depends
 * on the tolerance and changes as the waves do.
 */
export function createContest(): Contest {
  let leader: Scheme = "free";
  let reports = 0;
  const paces = { held: Number.POSITIVE_INFINITY, etdrk4: Number.POSITIVE_INFINITY };
  return {
    leader: () => leader,
    report(scheme, length, isCramped) {
      if (scheme !== leader) return;
      if (scheme === "free") {
        reports = isCramped ? reports + 1 : 0;
        if (reports === 2) [leader, reports] = ["etdrk4", 0];
        return;
      }
      const other = scheme === "held" ? "etdrk4" : "held";
      // The first report holds the short steps of the start.
      if (++reports === 1) return;
      paces[scheme] = length / WORK[scheme];
      if (reports > STALE || paces[other] > LEAD * paces[scheme]) [leader, reports] = [other, 0];
    },
  };
}
