// Built into one script, which is loaded when a script first needs it. Import only types from here.

export { encodeParquet } from "./encode-parquet.ts";
export { openParquet } from "./parquet-file.ts";
