/** An integrand. It also gets the distances to both ends, which stay accurate where `x` rounds to an end. */
export type Integrand = (x: number, fromStart: number, toEnd: number) => number;

export interface Quadrature {
  readonly value: number;
  /** An estimate of the absolute error. */
  readonly error: number;
  /** The integral of the absolute value, against which the error is judged. */
  readonly magnitude: number;
}

interface Panel extends Quadrature {
  readonly from: number;
  readonly to: number;
}

const LEVELS = 6;
/** Samples come within 1e-275 of the ends; what lies beyond is taken to follow a power law. */
const REACH = 6;
const MOST_PANELS = 200;

/** The tanh-sinh rule (Takahasi & Mori 1974) on a part of [start, end], with the step halved until it settles. */
function integratePanel(f: Integrand, start: number, end: number, from: number, to: number, tolerance: number): Panel {
  const width = to - from;
  let total = (Math.PI / 4) * f(from + width / 2, from - start + width / 2, end - to + width / 2);
  let mass = Math.abs(total);
  let [value, error, step] = [0, Infinity, 1];
  const reach = [REACH, REACH];
  /** The integrand times the share of the width that is left to the end. */
  const sample = (side: number, t: number): number => {
    const near = 1 / (1 + Math.exp(Math.PI * Math.sinh(t)));
    const gap = near * width;
    const y =
      side === 0 ? f(from + gap, from - start + gap, end - from - gap) : f(to - gap, to - start - gap, end - to + gap);
    // Next to a singular end the point can round onto the singularity.
    return Number.isFinite(y) || near > 1e-10 ? near * (1 - near) * y : 0;
  };
  const tails: { last: number; decay: number }[] = [];
  for (let level = 0; level <= LEVELS; level++) {
    step = 2 ** -level;
    for (let side = 0; side < 2; side++) {
      let needed = 3;
      for (let t = step; t <= reach[side]; t += level === 0 ? 1 : 2 * step) {
        const y =
          t <= REACH
            ? sample(side, t)
            : tails[side].last * Math.exp(-tails[side].decay * (Math.sinh(t) - Math.sinh(REACH)));
        const term = Math.PI * Math.cosh(t) * y;
        total += term;
        mass += Math.abs(term);
        if (level > 0 || !(Math.abs(term) > 1e-19 * mass)) continue;
        needed = Math.max(needed, t);
        if (t !== REACH) continue;
        const decay = Math.log(sample(side, REACH - 1) / y) / (Math.sinh(REACH) - Math.sinh(REACH - 1));
        if (!(decay > 1e-7)) return { from, to, value: NaN, error: Infinity, magnitude: Infinity };
        tails[side] = { last: y, decay };
        reach[side] = Math.max(REACH, Math.ceil(Math.asinh(50 / decay)));
      }
      if (level === 0 && !tails[side]) reach[side] = Math.min(REACH, needed + 1);
    }
    error = Math.abs(total * step * width - value);
    value = total * step * width;
    if (level >= 3 && !(error > tolerance * mass * step * width)) break;
  }
  return { from, to, value, error, magnitude: mass * step * width };
}

/** The integral over a finite interval, with integrable singularities allowed at the ends and kinks inside. */
export function integrate(f: Integrand, from: number, to: number, tolerance: number = 1e-14): Quadrature {
  if (from === to) return { value: 0, error: 0, magnitude: 0 };
  if (from > to) {
    const reversed = integrate((x, a, b) => f(x, -b, -a), to, from, tolerance);
    return { ...reversed, value: -reversed.value };
  }
  const panels = [integratePanel(f, from, to, from, to, tolerance)];
  for (;;) {
    let [value, error, mass, worst] = [0, 0, 0, 0];
    for (const [j, panel] of panels.entries()) {
      value += panel.value;
      error += panel.error;
      mass += panel.magnitude;
      if (panel.error > panels[worst].error) worst = j;
    }
    if (!(error > tolerance * mass) || panels.length >= MOST_PANELS) return { value, error, magnitude: mass };
    const { from: a, to: b } = panels[worst];
    panels[worst] = integratePanel(f, from, to, a, (a + b) / 2, tolerance);
    panels.push(integratePanel(f, from, to, (a + b) / 2, b, tolerance));
  }
}
