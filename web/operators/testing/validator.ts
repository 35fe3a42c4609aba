// Replays a table's updates on a plain copy, and checks every clause of the update contract on the way.

import assert from "node:assert/strict";
import { nodeOf } from "../../api/table/table-handle.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { decodeCell } from "../../engine/types/data-type.ts";
import { Storage } from "../../wasm/vector/storage.ts";

function idsOf(rows) {
  const ids = [];
  rows.forEachBatch((batch) => ids.push(...batch.cells()));
  return ids;
}

/** A code may be freed and given to another value between cycles, so pooled values are compared by their text. */
function cellsOf(column, rows, previous) {
  const { type } = column;
  const texts = new Map();
  const textOf = (code) => {
    if (!texts.has(code)) texts.set(code, inspect(decodeCell(type, code, rows.wasm.pool)));
    return texts.get(code);
  };
  const cells = [];
  rows.forEachBatch((batch) => cells.push(...column.read(batch, previous).cells()));
  return type.storage === Storage.Code && type.name !== "Table" ? cells.map(textOf) : cells;
}

function inspect(value) {
  return Array.isArray(value) ? `[${value.map(inspect)}]` : `${typeof value} ${value}`;
}

function assertSame(actual, expected, what) {
  const index = actual.findIndex((item, position) => !Object.is(item, expected[position]));
  assert(index < 0, `${what}: ${actual[index]} instead of ${expected[index]} at ${index}`);
  assert.equal(actual.length, expected.length, `${what}: lengths`);
}

class Replay {
  order = [];
  copies = new Map();

  constructor(node) {
    this.node = node;
    this.rows = node.rows;
    this.columns = new Map();
  }

  apply([update]) {
    const [added, removed, modified] = [update.added, update.removed, update.modified].map(idsOf);
    const [isAdded, isRemoved, isModified] = [added, removed, modified].map((ids) => new Set(ids));
    const order = idsOf(this.node.rows);
    const kept = order.filter((id) => !isAdded.has(id));
    assertSame(
      removed,
      this.order.filter((id) => isRemoved.has(id)),
      "removed rows, in the previous order",
    );
    assertSame(
      added,
      order.filter((id) => isAdded.has(id)),
      "added rows, in order",
    );
    assertSame(
      modified,
      kept.filter((id) => isModified.has(id)),
      "modified rows, in order",
    );
    assertSame(
      kept,
      this.order.filter((id) => !isRemoved.has(id)),
      "rows that stay",
    );
    if (["static", "appendOnly"].includes(this.node.kind))
      assertSame(order, [...this.order, ...added], "an append-only table's rows");
    if (["static", "appendOnly"].includes(this.node.kind))
      assertSame(modified, [], "an append-only table's modified rows");

    if (this.node.kind === "addOnly") assertSame([...removed, ...modified], [], "an add-only table's lost rows");
    if (this.node.kind === "blink") assertSame(kept, [], "a blink table's old rows");

    for (const [name, column] of this.node.columns) {
      const copy = this.copies.get(name) ?? new Map();
      const copied = (ids) => ids.map((id) => copy.get(id));
      const write = (ids, rows) => cellsOf(column, rows, false).map((cell, index) => copy.set(ids[index], cell));
      assertSame(cellsOf(column, update.removed, true), copied(removed), `previous ${name} of removed rows`);
      assertSame(cellsOf(column, update.modified, true), copied(modified), `previous ${name} of modified rows`);
      write(added, update.added);
      if (update.modifiedColumns.has(column)) write(modified, update.modified);
      this.copies.set(name, copy);
    }
    this.order = order;
    this.check();
    return {};
  }

  check() {
    assertSame(idsOf(this.node.rows), this.order, "rows");
    for (const [name, column] of this.node.columns) {
      const expected = this.order.map((id) => this.copies.get(name).get(id));
      assertSame(cellsOf(column, this.node.rows, false), expected, `replayed ${name}`);
    }
  }
}

/** Returns a function to call after each cycle, which throws if the table's updates were wrong or missing. */
export function validate(table) {
  const node = nodeOf(table);
  const validator = new TableNode(node.engine, { parents: [node] }, () => new Replay(node));
  return () => {
    if (validator.error) throw validator.error;
    validator.operator.check();
  };
}
