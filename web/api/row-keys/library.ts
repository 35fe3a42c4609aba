export { isFlat } from "../../operators/row-keys/flatten.ts";
export { ColumnSource } from "./column-source.ts";
export { getDataIndex, getOrCreateDataIndex, hasDataIndex } from "./data-index.ts";
export { flattenTable } from "./flatten-table.ts";
