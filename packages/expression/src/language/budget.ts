import { BarycolError } from "@barycol/errors";
import { differentiate, takeAt } from "../differentiate";
import type { Formula } from "../formula";
import { childrenOf, visit } from "../inspect";
import { keyOf } from "../key";
import { mapChildren, memoize } from "../substitute";
import { formulaLimits } from "./limits";

/** Makes equal parts one object. Repeated derivatives then grow polynomially, and not exponentially. */
function share(f: Formula): Formula {
  const first = new Map<string, Formula>();
  return memoize<Formula>((node, recur) => {
    const shared = first.get(keyOf(node)) ?? mapChildren(node, recur);
    first.set(keyOf(node), shared);
    return shared;
  })(f);
}

/** The steps that can make a formula grow, each counted against the limits. */
export class Budget {
  private spent: number = 0;
  private depths?: Map<Formula, number>;

  spend(amount: number): void {
    this.spent += amount;
    if (this.spent <= formulaLimits.expansion) return;
    throw new BarycolError(
      "LIMIT",
      `Written out, the definitions and derivatives take more than ${formulaLimits.expansion} operations. Simplify them.`,
    );
  }

  checkDepth(f: Formula): Formula {
    // Nothing that is this quick to make can be too deep.
    if (this.spent < formulaLimits.depth / 8) return f;
    this.depths ??= new Map();
    const { depths } = this;
    const measure = (node: Formula, above: number): number => {
      let depth = depths.get(node);
      if (above + (depth ?? 0) > formulaLimits.depth) {
        throw new BarycolError(
          "LIMIT",
          `Written out, the formula is more than ${formulaLimits.depth} operations deep. Simplify it.`,
        );
      }
      depth ??= 1 + Math.max(0, ...childrenOf(node).map((child) => measure(child, above + 1)));
      depths.set(node, depth);
      return depth;
    };
    measure(f, 0);
    return f;
  }

  /** Pays for one pass over the formula, and gives its size. */
  pass(f: Formula): number {
    let size = 0;
    visit(this.checkDepth(f), () => ++size);
    this.spend(size);
    return size;
  }

  differentiate(f: Formula, index: number, order: number = 1): Formula {
    let result = f;
    for (let j = 0; j < order; j++) result = differentiate(this.pass(result) > 50 ? share(result) : result, index);
    return result;
  }

  takeAt(f: Formula, point: readonly (Formula | undefined)[]): Formula {
    this.pass(f);
    return takeAt(f, point);
  }
}
