export { csvConvert, csvNotedRow, csvStripUnit } from "./convert";
export { csvDropRows, csvMeasure, csvScan } from "./scanner";
export {
  csvCellEnd,
  csvCellIsQuoted,
  csvCellStart,
  csvCreate,
  csvRecordCells,
  csvSetDialect,
  csvSetLeniency,
  csvSetNullWords,
  csvSetQuotedNulls,
  csvSetYears,
  csvSkippedCount,
  csvSkippedPlace,
} from "./state";
export * from "./window";
export { csvEscapedCount, csvRoomForRows, csvWriteRows } from "./write";
