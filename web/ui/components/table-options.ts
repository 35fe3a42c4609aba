// The members of `ui` that build what the props of `ui.table` take.

import { TableFormat } from "./table-format.ts";

export const TABLE_OPTIONS = { TableFormat };
