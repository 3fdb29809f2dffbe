export type * from "./formula";
