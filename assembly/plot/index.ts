export { plotCoordinates, plotPeaks, plotScatter, plotSetScale, plotSummarize } from "./series-tree";
