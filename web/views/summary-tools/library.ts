// The tools that group a table and add columns to it. They load when one is first opened.

import "./summary-builder.ts";

export { editAddedColumns } from "./added-columns-dialog.ts";
