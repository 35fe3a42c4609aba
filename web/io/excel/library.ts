import { readingWith } from "../read-table.ts";
import { EXCEL_READER } from "./read-excel.ts";

export { EXCEL_WRITER as writer } from "./write-excel.ts";

export const read = readingWith(EXCEL_READER);
