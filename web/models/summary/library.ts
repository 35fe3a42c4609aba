// What adds columns to a panel's table, groups it and totals it. It loads when a panel first needs one of those.

export { previewColumn } from "./added-columns.ts";
export { SummaryQuery } from "./summary-query.ts";
