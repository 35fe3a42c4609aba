export { awaitUpdate } from "./await-update.ts";
export { diff } from "./diff.ts";
export { html } from "./html.ts";
export { mostRecent, mostRecentRows } from "./tail-filter.ts";
