export { type ExponentialSum, exponentialSum } from "./exponential-sum";
export { integrateL1, type L1Options, type L1Step } from "./integrate-l1";
export { l1Histories } from "./l1-histories";
export type { L1History, L1HistoryFactory } from "./l1-history";
