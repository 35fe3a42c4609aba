export * from "./building";
export { mathOnDoubles } from "./doubles";
export * from "./folds";
export * from "./longs";
export { listExtremeIndex, listRunningExtremes, orderCompare } from "./order";
export * from "./search";
export { listPercentileIndex, listSort } from "./sorting";
export {
  spansElements,
  spansFill,
  spansLengths,
  spansMismatch,
  spansOfArrays,
  spansOfLength,
  spansOfLengths,
  spansToArrays,
} from "./span";
export * from "./statistics";
export { listAll, listAny, listCount, traitsTest } from "./traits";
