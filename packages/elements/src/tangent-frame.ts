/** The Jacobian of an element's map as Q R, by Gram–Schmidt. It has more rows than columns on a curve or a surface. */
export class TangentFrame {
  private readonly space: number;
  private readonly dimension: number;
  /** Entry (i, k) is at i * dimension + k: the Jacobian before `factor`, and Q after. */
  readonly entries: Float64Array;
  private readonly upper: Float64Array;

  constructor(space: number, dimension: number) {
    this.space = space;
    this.dimension = dimension;
    this.entries = new Float64Array(space * dimension);
    this.upper = new Float64Array(dimension * dimension);
  }

  /** False if the tangents are dependent: the element is flat or folded there. */
  factor(): boolean {
    const { space, dimension: d, entries: q, upper: r } = this;
    for (let k = 0; k < d; k++) {
      let length = 0;
      for (let m = 0; m <= k; m++) {
        let dot = 0;
        for (let i = 0; i < space; i++) dot += q[i * d + m] * q[i * d + k];
        r[m * d + k] = m < k ? dot : Math.sqrt(dot);
        length += Math.abs(r[m * d + k]);
        if (m < k) for (let i = 0; i < space; i++) q[i * d + k] -= dot * q[i * d + m];
      }
      if (!(r[k * d + k] > 1e-13 * length)) return false;
      for (let i = 0; i < space; i++) q[i * d + k] /= r[k * d + k];
    }
    return true;
  }

  /** The reference step R⁻¹ Qᵀ v that comes nearest to a physical one. */
  pullBack(v: Float64Array, out: Float64Array): void {
    const { space, dimension: d, entries: q, upper: r } = this;
    for (let k = d - 1; k >= 0; k--) {
      let sum = 0;
      for (let i = 0; i < space; i++) sum += q[i * d + k] * v[i];
      for (let m = k + 1; m < d; m++) sum -= r[k * d + m] * out[m];
      out[k] = sum / r[k * d + k];
    }
  }

  /** The physical gradient Q R⁻ᵀ g for a reference one, which is overwritten. */
  pushGradient(g: Float64Array, out: Float64Array): void {
    const { space, dimension: d, entries: q, upper: r } = this;
    out.fill(0);
    for (let k = 0; k < d; k++) {
      for (let m = 0; m < k; m++) g[k] -= r[m * d + k] * g[m];
      g[k] /= r[k * d + k];
      for (let i = 0; i < space; i++) out[i] += q[i * d + k] * g[k];
    }
  }
}
