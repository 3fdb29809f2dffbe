import { checkWholeNumber, refuseArgument } from "@barycol/nodes";

/** A radial function, written in q = r² + shift². */
export interface Kernel {
  /** Interpolation is unique once the polynomials up to this degree are added. */
  readonly leastDegree: number;
  /** The derivative of the given order with respect to q. */
  readonly derivative: (order: number) => (q: number) => number;
}

/**
 * The shifted surface spline of order m for s dimensions: q^(m − s/2) if s is odd, and that times log √q if s is even
 * (Dyn, Levin & Rippa 1986).
 */
export function surfaceSpline(m: number, s: number): Kernel {
  checkWholeNumber("The order of a surface spline", m, 1);
  checkWholeNumber("The dimension of a surface spline", s, 1);
  const exponent = m - s / 2;
  if (exponent <= 0)
    refuseArgument(`A surface spline needs an order above half its dimension, and ${m} is not. Raise it.`);
  return {
    leastDegree: Math.floor(exponent),
    derivative(order) {
      // Each derivative keeps the form q^p (a + b log q).
      let [a, b] = s % 2 === 1 ? [1, 0] : [0, 0.5];
      for (let k = 0; k < order; k++) [a, b] = [(exponent - k) * a + b, (exponent - k) * b];
      const whole = Math.floor(exponent - order);
      return (q) => {
        if (q === 0 && exponent > order) return 0;
        let value = s % 2 === 1 ? a * Math.sqrt(q) : a + b * Math.log(q);
        for (let k = 0; k < whole; k++) value *= q;
        for (let k = 0; k > whole; k--) value /= q;
        return value;
      };
    },
  };
}

export type KernelName = "multiquadric" | "thin-plate" | "cubic" | "quintic";

export const kernels: Readonly<Record<KernelName, Kernel>> = {
  multiquadric: surfaceSpline(1, 1),
  "thin-plate": surfaceSpline(2, 2),
  cubic: surfaceSpline(2, 1),
  quintic: surfaceSpline(3, 1),
};
