import { column, dashboard, panel, row, stack } from "./dashboard.ts";
import { itemTableSource } from "./item-table-source.ts";
import { comboBox, picker } from "./picker.ts";
import { table } from "./table.ts";
import { TableFormat } from "./table-format.ts";

export const DATA_COMPONENTS = {
  table,
  TableFormat,
  picker,
  comboBox,
  itemTableSource,
  dashboard,
  row,
  column,
  stack,
  panel,
};
