export { jsonAsCells, jsonConvert, jsonSplitArrays } from "./convert";
export { jsonPathCheck, jsonPathPick } from "./path";
export { jsonCollect, jsonPlaceField, jsonSpansOfRows, jsonSpread } from "./place";
export { jsonScan } from "./scan";
export {
  jsonCreate,
  jsonElement,
  jsonExpected,
  jsonKeptBytes,
  jsonLine,
  jsonMakeRoom,
  jsonMember,
  jsonPosition,
  jsonRoot,
  jsonStart,
  jsonValueLine,
  jsonWindowEnd,
} from "./scanner";
export { jsonIsUtf8 } from "./text";
export { jsonCreatePiece, jsonPieceBytes, jsonWriteRows } from "./write";
