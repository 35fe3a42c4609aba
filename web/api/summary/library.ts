// Rollups, trees, pivots and reshaping, which load when a script names one.

export { columnsToRowsOf, keyedTransposeOf, promotedOf } from "./reshaping.ts";
export { pivotOf, rollupOf, treeOf } from "./summary-arguments.ts";
