export { shareOf } from "./decimals";
export * from "./longs";
export { overflowTake } from "./overflow";
