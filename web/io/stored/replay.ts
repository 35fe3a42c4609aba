// Tables from edits.

import type { TableData } from "../../engine/columns/column-store.ts";
import type { Engine } from "../../engine/engine.ts";
import { OperatorContext } from "../../engine/graph/operator.ts";
import { KeptRows } from "../../operators/parts/kept-rows.ts";
import { AppendOnlyInput, KeyedInput, type RowSink } from "../../sources/input-table.ts";
import { dataFromColumns } from "../../sources/script-data.ts";
import type { Wasm } from "../../wasm/wasm.ts";
import { type Edit, rowsIn, withoutFirstRows, withRows } from "./edit.ts";
import type { Shape, Types } from "./shape.ts";

export function keyTypesOf({ types, keys }: Shape): Types {
  return new Map([...types].filter(([name]) => keys.includes(name)));
}

function noRowsOf(wasm: Wasm, types: Types): TableData {
  return dataFromColumns(
    wasm,
    Array.from(types, ([name, type]) => ({ name, type, values: [] })),
  );
}

/** Hands a running table edits, which show in its next cycle. */
export function pass(sink: RowSink, wasm: Wasm, shape: Shape, edits: readonly Edit[]): void {
  for (const edit of edits) {
    if (!edit.isDeletion) withRows(wasm, edit, shape.types, (data) => sink.add(data));
    else if (sink instanceof KeyedInput) withRows(wasm, edit, keyTypesOf(shape), (data) => sink.delete(data));
  }
}

function keyedAfter(context: OperatorContext, shape: Shape, edits: readonly Edit[]): KeyedInput {
  const sink = new KeyedInput(context, noRowsOf(context.wasm, shape.types), shape.keys);
  for (const [index, edit] of edits.entries()) {
    if (edit.followsCycle && index > 0) context.wasm.scratch.scoped(() => sink.commit());
    const types = edit.isDeletion ? keyTypesOf(shape) : shape.types;
    withRows(context.wasm, edit, types, (data) => sink.write(data, edit.isDeletion));
  }
  return sink;
}

/** A table that has had the edits, once it is first applied. */
export function sinkAfter(context: OperatorContext, shape: Shape, edits: readonly Edit[]): RowSink {
  if (shape.keys.length > 0) return keyedAfter(context, shape, edits);
  const { maxRows, age } = shape.limits;
  const none = noRowsOf(context.wasm, shape.types);
  const sink =
    (maxRows ?? age) === undefined
      ? new AppendOnlyInput(context, none)
      : new KeptRows(context, none.columns, shape.limits);
  pass(
    sink,
    context.wasm,
    shape,
    age === undefined ? withoutFirstRows(edits, rowsIn(edits) - (maxRows ?? Infinity)) : edits,
  );
  return sink;
}

/** The rows that the edits lead to, for the length of a call. It needs no graph, so it works as a runtime closes. */
export function withReplayed<Result>(
  engine: Engine,
  shape: Shape,
  edits: readonly Edit[],
  use: (data: TableData) => Result,
): Result {
  const context = new OperatorContext(engine, false);
  try {
    return engine.wasm.scratch.scoped(() => {
      const sink = sinkAfter(context, shape, edits);
      sink.apply([]);
      return use(sink);
    });
  } finally {
    context.dispose();
  }
}
