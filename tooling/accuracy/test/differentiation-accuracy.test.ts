import { derivativeError } from "./derivative-rows";
import { type Real, testRows } from "./rows";

const sine: Real[] = [Math.sin, Math.cos, (x) => -Math.sin(x)];
const bell: Real[] = [
  (x) => 1 / (1 + x * x),
  (x) => (-2 * x) / (1 + x * x) ** 2,
  (x) => (6 * x * x - 2) / (1 + x * x) ** 3,
];
const functions: Record<string, Real[]> = { ex1: sine, ex2: bell, ex3: sine, ex4: bell };

testRows(
  "differentiation-accuracy",
  (row) => derivativeError(row, functions[row.example]),
  (row) => row.settings.method === "explicit",
);
