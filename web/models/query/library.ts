// What works out the statistics of a column. It loads when the first are asked for.

export { watchStatistics } from "./statistics.ts";
