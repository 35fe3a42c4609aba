// Built into one script, which is loaded when a script first needs it. Import only types from here.

export { openArrow } from "./arrow-file.ts";
export { encodeArrow } from "./encode-arrow.ts";
