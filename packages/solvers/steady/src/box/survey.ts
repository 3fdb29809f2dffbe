import type { SolvedSpace, Survey } from "../loop/family";
import type { BoxSetting } from "./first-plan";
import { type AxisRules, type BoxPlan, MOST_POINTS, type PiecePlan, pointsOf, resizePlan, sizeOfPlan } from "./plan";
import { judge, type Verdict } from "./verdict";

/** A slow series that ends this far below the worst is left until that one has been mended (empirical). */
const WAITS = 0.1;

/** Goes a share of the way to what a piece asks for. */
function partly(piece: PiecePlan, { next }: Verdict, share: number): readonly PiecePlan[] {
  const between = (old: number, wanted: number): number => old + share * (wanted - old);
  if (next.length > 1) return next;
  const [{ count, squeeze }] = next;
  return [
    {
      ...piece,
      count: Math.floor(between(piece.count, count)),
      squeeze: [between(piece.squeeze[0], squeeze[0]), between(piece.squeeze[1], squeeze[1])],
    },
  ];
}

/** Reads the series of the solution in every piece of every direction, and gives each what it lacks. */
export function surveyBox(
  setting: BoxSetting,
  rules: readonly AxisRules[],
  solved: SolvedSpace<BoxPlan>,
  tolerance: number,
  maxSize: number,
): Survey<BoxPlan> {
  const { plan } = solved;
  const verdicts = plan.map((pieces, a) => pieces.map((_, p) => judge(setting, rules[a], solved, a, p, tolerance)));
  const all = verdicts.flat();
  const tail = Math.max(...all.map((verdict) => verdict.tail));
  if (all.every(({ isResolved }) => isResolved)) {
    const coarser = plan.map((pieces, a) => pieces.map((piece, p) => ({ ...piece, count: verdicts[a][p].fewer })));
    return {
      tail,
      coarser: coarser.every((pieces, a) => pieces.every(({ count }) => count > rules[a].order)) ? coarser : undefined,
    };
  }
  // Without a series in some direction, only a comparison can judge, and for that every direction must grow.
  if (rules.some(({ series, isPinned }) => !series && !isPinned)) return { finer: resizePlan(plan, rules, 1.5) };
  const worst = Math.max(...all.map((verdict) => (verdict.isResolved ? 0 : verdict.tail)));
  const options = [1, 0.7, 0.4].map((share) =>
    plan.map((pieces, a) =>
      pieces.flatMap((piece, p) =>
        verdicts[a][p].isSlow && verdicts[a][p].tail < WAITS * worst ? [piece] : partly(piece, verdicts[a][p], share),
      ),
    ),
  );
  const fits = (option: BoxPlan): boolean =>
    sizeOfPlan(option) <= maxSize &&
    sizeOfPlan(option) > sizeOfPlan(plan) &&
    option.every((pieces, a) => rules[a].isPinned || pointsOf(pieces) <= MOST_POINTS);
  return { tail, finer: options.find(fits) };
}
