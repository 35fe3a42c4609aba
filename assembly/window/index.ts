export { scanCumulative } from "./cumulative";
export { scanExponential } from "./exponential";
export { orderNeighbours } from "./group-order";
export {
  segmentBytes,
  segmentsAround,
  segmentsFirstDecrease,
  segmentsIds,
  segmentsOfGroups,
  segmentsPrecedingIds,
  segmentsRowCount,
  segmentsUnsettled,
} from "./segments";
export { windowsMeasure, windowsReduce } from "./slider";
export { windowsDelta, windowsSpans } from "./window-values";
export { windowsContextIds, windowsLocate, windowsOfRows, windowsOfTimes, windowsOfTree } from "./windows";
