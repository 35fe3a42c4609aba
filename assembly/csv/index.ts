export { csvConvert, csvNotedRow } from "./convert";
export {
  csvCellEnd,
  csvCellIsQuoted,
  csvCellStart,
  csvCreate,
  csvMeasure,
  csvRecordCells,
  csvScan,
  csvSetDialect,
  csvSetNullWords,
  csvSetQuotedNulls,
} from "./scanner";
export * from "./window";
export { csvRoomForRows, csvWriteRows } from "./write";
