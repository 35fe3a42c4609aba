import { visibleColumns } from "../engine/columns/format-column.ts";
import type { TableNode } from "../engine/graph/table-node.ts";
import { BOOLEAN, publicNameOf, STRING } from "../engine/types/data-type.ts";
import { newTable } from "./new-table.ts";
import { dataFromColumns } from "./script-data.ts";

/** A static table with a row for each column of another. */
export function meta({ engine, columns }: TableNode): TableNode {
  const described = [...visibleColumns(columns)];
  const data = dataFromColumns(engine.wasm, [
    { name: "Name", type: STRING, values: described.map(([name]) => name) },
    { name: "DataType", type: STRING, values: described.map(([, column]) => publicNameOf(column.type)) },
    { name: "ColumnType", type: STRING, values: described.map(() => "Normal") },
    { name: "IsPartitioning", type: BOOLEAN, values: described.map(() => false) },
  ]);
  return newTable(engine, data);
}
