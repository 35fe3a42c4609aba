import { readingWith } from "../read-table.ts";
import { ARROW_READER } from "./read-arrow.ts";

export { ARROW_WRITER as writer } from "./write-arrow.ts";

export const read = readingWith(ARROW_READER);
