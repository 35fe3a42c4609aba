import { readingWith } from "../read-table.ts";
import { JSON_READER } from "./read-json.ts";

export { JSON_WRITER as writer } from "./write-json.ts";

export const read = readingWith(JSON_READER);
