import { compile, type Formula, keyOf, type Leaf, leavesOf, type Program, partial } from "@barycol/expression";

/** The values of a leaf. Only the leaves that are needed are read, and the slopes of a linear formula need none. */
export type LeafReader = (leaf: Leaf) => Float64Array | number;

/** A formula with its slope in each leaf. The slopes and programs are made when first asked for. */
export interface Form {
  readonly formula: Formula;
  readonly leaves: readonly Leaf[];
  readonly slopes: () => readonly Formula[];
  /** The position in `leaves` of a leaf of the formula or its slopes. */
  readonly positionOf: (leaf: Leaf) => number;
  /** The formula at many points. Every variable stands for `points`, so this serves integrands too. */
  readonly values: (points: Float64Array, read: LeafReader) => Float64Array;
  readonly slopeValues: (points: Float64Array, read: LeafReader) => Float64Array[];
}

export function createForm(formula: Formula, lastVariable = 0): Form {
  const leaves = leavesOf(formula);
  const positions = new Map<Leaf, number>(leaves.map((leaf, j) => [leaf, j]));
  let keys: string[] | undefined;
  let slopes: Formula[] | undefined;
  const programs: [Program?, Program?] = [];
  const program = (which: 0 | 1): Program => (programs[which] ??= compile(which ? form.slopes() : [formula]));
  const positionOf = (leaf: Leaf): number => {
    let position = positions.get(leaf);
    if (position === undefined) {
      keys ??= leaves.map(keyOf);
      position = keys.indexOf(keyOf(leaf));
      positions.set(leaf, position);
    }
    return position;
  };
  const run = (program: Program, points: Float64Array, read: LeafReader): Float64Array[] =>
    program.run({
      shape: [points.length],
      variables: new Array<Float64Array>(lastVariable + 1).fill(points),
      leaves: program.leaves.map(read),
    });
  const form: Form = {
    formula,
    leaves,
    positionOf,
    slopes: () => (slopes ??= leaves.map((leaf) => partial(formula, leaf))),
    values: (points, read) => run(program(0), points, read)[0],
    slopeValues: (points, read) => run(program(1), points, read),
  };
  return form;
}
