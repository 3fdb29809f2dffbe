/** Beyond these, reading a formula fails with `LIMIT`. */
export const formulaLimits = {
  /** Characters in one formula. */
  formulaLength: 100_000,
  /** Brackets, signs and powers inside one another; also definitions that use one another. */
  nesting: 200,
  /** Operations inside one another, once definitions and derivatives are written out. */
  depth: 600,
  /** Operations made or passed over in writing out definitions and derivatives. */
  expansion: 150_000,
  derivativeOrder: 32,
  /** Integrals inside one another. */
  nestedIntegrals: 3,
} as const;
