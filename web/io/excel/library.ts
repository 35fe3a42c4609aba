import { withFileKernels } from "../file-kernels.ts";
import { readingWith } from "../read-table.ts";
import { EXCEL_READER } from "./read-excel.ts";
import { EXCEL_WRITER } from "./write-excel.ts";

export const read = readingWith(EXCEL_READER);
export const writer = withFileKernels(EXCEL_WRITER);
