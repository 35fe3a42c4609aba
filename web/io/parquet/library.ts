import { readingWith } from "../read-table.ts";
import { PARQUET_READER } from "./read-parquet.ts";

export { PARQUET_WRITER as writer } from "./write-parquet.ts";

export const read = readingWith(PARQUET_READER);
