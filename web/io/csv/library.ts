import { readingWith } from "../read-table.ts";
import { CSV_READER } from "./read-csv.ts";

export { CSV_WRITER as writer } from "./write-csv.ts";

export const read = readingWith(CSV_READER);
