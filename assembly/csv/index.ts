export { csvConvert, csvMisfitRow } from "./convert";
export {
  csvCellLength,
  csvCellOffset,
  csvCreate,
  csvMeasure,
  csvOffset,
  csvOpenWindow,
  csvRecordCells,
  csvScan,
} from "./scanner";
export { csvRoomForRows, csvWriteRows } from "./write";
