import { withFileKernels } from "../file-kernels.ts";
import { readingWith } from "../read-table.ts";
import { JSON_READER } from "./read-json.ts";
import { JSON_WRITER } from "./write-json.ts";

export const read = readingWith(JSON_READER);
export const writer = withFileKernels(JSON_WRITER);
