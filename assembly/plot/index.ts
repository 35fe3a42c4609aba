export { curveCreate, curveNeighbour, curvePeaks, curveRead, curveSize } from "./curve";
export { dotsList, dotsTouch } from "./dots";
export { plotSetScale } from "./scale";
export { plotCoordinates, seriesAdd, seriesRemove } from "./series";
export { curveSelect, curveWrite, totalsAdd, totalsCreate, totalsCurve, totalsDrop } from "./totals";
