import { withFileKernels } from "../file-kernels.ts";
import { readingWith } from "../read-table.ts";
import { ARROW_READER } from "./read-arrow.ts";
import { ARROW_WRITER } from "./write-arrow.ts";

export const read = readingWith(ARROW_READER);
export const writer = withFileKernels(ARROW_WRITER);
