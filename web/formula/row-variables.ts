// i, ii, k and column arrays: what depends on a row's place, and so needs a table in which that place stays put.

import type { Column } from "../engine/columns/column.ts";
import { readOrNull } from "../engine/columns/redirected-column.ts";
import { isAddOnly, isAppendOnly } from "../engine/graph/table-kind.ts";
import { INT, LONG, vectorOf } from "../engine/types/data-type.ts";
import { withTemporaryMemory } from "../wasm/memory/memory-owner.ts";
import { assemble } from "../wasm/pool/arrays.ts";
import type { Batch } from "../wasm/rows/batch.ts";
import { IdSet } from "../wasm/rows/id-set.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import { Storage } from "../wasm/vector/storage.ts";
import { Vector } from "../wasm/vector/vector.ts";
import { VectorList } from "../wasm/vector/vector-list.ts";
import { uniformOf } from "./evaluation/uniform.ts";
import { convert, derived, type Expression, impure } from "./expression.ts";
import type { FormulaOrder, FormulaTable } from "./formula-table.ts";
import type { Site } from "./site.ts";
import type { Syntax } from "./syntax/syntax.ts";

export function isRowVariable(name: string): boolean {
  return name === "i" || name === "ii" || name === "k";
}

export function orderFor(name: string, table: FormulaTable, site: Site): FormulaOrder {
  return table.order ?? site.fail(`${name} cannot be used in this operation.`);
}

export function rowVariableOf(name: string, { rows, kind }: FormulaOrder, site: Site): Expression {
  const isKey = name === "k";
  if (kind !== "blink" && !(isKey ? isAddOnly(kind) : isAppendOnly(kind))) {
    const needed = isKey ? "add-only" : "append-only";
    site.fail(`${name} needs a static or ${needed} table, or a blink table, because this one's rows can move.`);
  }
  // A key ascends with the order where that can last, and otherwise at least never changes.
  const isId = isKey && (rows instanceof IdSet || (kind !== "static" && kind !== "blink"));
  const numbers = derived(INT, [], (_, ids) => (isId ? ids : rows.positions(ids)).as(Storage.Int32));
  // A blink table forgets a row's position before its dependents have read the row for the last time.
  return convert(kind === "blink" ? impure(numbers) : numbers, name === "i" ? INT : LONG);
}

function copyOf(column: Column, rows: RowSet): number {
  return withTemporaryMemory(rows.wasm, (owner) => {
    const values = new VectorList(owner, column.type.storage);
    values.reserve(rows.size);
    rows.forEachBatch((batch) => values.push(column.read(batch, false)));
    return assemble(values, Vector.of(rows.wasm, Storage.Int32, [rows.size])).at(0) as number;
  });
}

/** `Col_`. It is impure, since a column that the same call makes has no values until the operator runs. */
export function columnArrayOf(name: string, column: Column, { rows, kind }: FormulaOrder, site: Site): Expression {
  if (kind !== "static" && kind !== "blink") {
    site.fail(
      `On this ticking table ${name} works only at a constant offset, such as ${name}[i - 1], outside any call, ` +
        "cast or unary operator. Compute that in a column of its own, or use updateBy.",
    );
  }
  const copy = derived(vectorOf(column.type), [], (_, ids: Batch) =>
    Vector.filled(ids.wasm, Storage.Code, ids.count, copyOf(column, rows)),
  );
  const elementAt = (index: Expression): Expression =>
    impure(derived(column.type, [index], ([positions]) => readOrNull(column, rows.idsAt(positions), false)));
  return { ...uniformOf(impure(copy), site.context), elementAt };
}

function isPosition(syntax: Syntax): boolean {
  return syntax.kind === "name" && (syntax.name === "i" || syntax.name === "ii");
}

/** The `n` of `i + n`, where that is a plain decimal int. */
function offsetOf(index: Syntax): number | undefined {
  if (isPosition(index)) return 0;
  if (index.kind !== "binary" || !isPosition(index.left) || index.right.kind !== "literal") return undefined;
  const digits = index.right.token.text.replaceAll("_", "");
  if (!/^(0|[1-9]\d{0,8})$/.test(digits)) return undefined;
  if (index.operator === "+") return Number(digits);
  return index.operator === "-" ? -Number(digits) : undefined;
}

/** The offset of each `name[i ± n]` that has only binary operators and ternaries above it. */
export function constantOffsetsIn(syntax: Syntax): (readonly [Syntax, number])[] {
  if (syntax.kind === "binary") return [syntax.left, syntax.right].flatMap(constantOffsetsIn);
  if (syntax.kind === "conditional") {
    return [syntax.condition, syntax.whenTrue, syntax.whenFalse].flatMap(constantOffsetsIn);
  }
  const offset = syntax.kind === "index" ? offsetOf(syntax.index) : undefined;
  return offset === undefined ? [] : [[syntax, offset]];
}
