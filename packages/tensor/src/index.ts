export type { Axis, AxisPiece, Grid, Interpolation } from "./axis";
