import { withFileKernels } from "../file-kernels.ts";
import { readingWith } from "../read-table.ts";
import { CSV_READER } from "./read-csv.ts";
import { CSV_WRITER } from "./write-csv.ts";

export const read = readingWith(CSV_READER);
export const writer = withFileKernels(CSV_WRITER);
