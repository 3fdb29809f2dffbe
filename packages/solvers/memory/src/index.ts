export { earlyTimes } from "./early-times";
export { memory } from "./plugin";
