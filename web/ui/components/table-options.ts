// The members of `ui` that build what the props of `ui.table` take.

import { TableAgg } from "./table-aggregations.ts";
import { TableFormat } from "./table-format.ts";
import { TableDatabar, TableHeatmap, TableSparkline } from "./table-marks.ts";
import { TableSort } from "./table-props.ts";

export const TABLE_OPTIONS = { TableAgg, TableDatabar, TableFormat, TableHeatmap, TableSort, TableSparkline };
