type Definitions = Readonly<Record<string, string | number>>;

/** The wave A sech(k (x − c t))^p without a sixth derivative, for any power s and wave number k. */
export const soliton: Definitions = {
  p: "2/s",
  c: "sqrt(-(b1 + b3*k^2*p^2)/(1 + m*k^2*p^2))",
  A: "((s + 1)*p*(p + 1)*k^2*(b3 + m*c^2)/b2)^(1/s)",
};

/** With a sixth derivative the coefficients fix the wave number too. For s = 1 and s = 2 (Li & Li 2023). */
export const sixthOrderSolitons: Readonly<Record<1 | 2, Definitions>> = {
  1: { p: 4, k: "sqrt(-b3/(52*g))", c: "sqrt(-b1 + 36*b3^2/(169*g))", A: "-105*b3^2/(169*b2*g)" },
  2: { p: 2, k: "sqrt(-b3/(20*g))", c: "sqrt(-b1 + 4*b3^2/(25*g))", A: "3*b3/sqrt(-10*b2*g)" },
};

const AT_THE_ENDS = ["u = U", "u_x = diff(U, x)", "u_xx = diff(U, x, 2)"];

/** The initial conditions, and so many at each end. */
export function conditionsOn(perEnd: number): string[] {
  return ["u(t=0) = u0", "u_t(t=0) = v0", ...AT_THE_ENDS.slice(0, perEnd).map((text) => `${text} on boundary`)];
}
