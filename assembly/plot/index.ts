export { curveCreate, curveNeighbour, curvePeaks, curveRead, curveSize } from "./curve";
export { plotSetScale } from "./scale";
export { plotCoordinates, plotPeaks, plotScatter, plotSummarize } from "./series-tree";
export { curveSelect, curveWrite, totalsAdd, totalsCreate, totalsCurve, totalsDrop } from "./totals";
