export type * from "./checked-problem";
export type * from "./problem";
