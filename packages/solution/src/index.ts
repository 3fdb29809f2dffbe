export type * from "./field";
export type * from "./result";
