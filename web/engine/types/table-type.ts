import type { ValuePool } from "../../wasm/pool/value-pool.ts";
import type { Cell, PoolCode } from "../../wasm/vector/storage.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { describeValue } from "../errors/describe-value.ts";
import { TableNode } from "../graph/table-node.ts";
import type { DataType } from "./data-type.ts";

/** A cell that names a table. It does not keep that table live: the operator that made it does. */
export const TABLE: DataType = {
  name: "Table",
  publicName: "Object",
  storage: Storage.Code,
  isUnordered: true,
  encode: (value: unknown, pool: ValuePool): Cell => {
    if (value instanceof TableNode) return pool.internHandle(value);
    throw new TypeError(`A column of tables cannot be given ${describeValue(value)}.`);
  },
  decode: (cell: Cell, pool: ValuePool): unknown => {
    const node = pool.value(cell as PoolCode) as TableNode;
    return node.engine.expose(node);
  },
};

export function nodesOf(cells: Vector): (TableNode | null)[] {
  return Array.from(cells.cells(), (code) =>
    code === 0 ? null : (cells.wasm.pool.value(code as PoolCode) as TableNode),
  );
}
