import type { Table } from "../../api/table/table.ts";
import { readableNodeOf } from "../../api/table/table-handle.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { RowChoice, RowRun, RowTracker } from "../grid/row-tracker.ts";
import { rowsOf } from "../grid/viewport.ts";
import { type Edit, type EditResult, MOST_EDITED_ROWS } from "./edit.ts";
import { type InputNode, inputBehind, type Row, readRows } from "./editable-rows.ts";
import { applyChanges, type RowChange, reversed } from "./row-changes.ts";
import { keyClashes, pastedChanges, valueIn } from "./typed-rows.ts";

/** The oldest edits are forgotten once a table's history has more rows than this. */
const REMEMBERED_ROWS: number = 100_000;

/** Each entry is the changes that make the step. The next one is last. */
type History = Readonly<Record<"undo" | "redo", RowChange[][]>>;

/** An input table as one grid shows it. */
interface Target {
  readonly input: InputNode;
  readonly table: Table;
  readonly tracker: RowTracker;
}

function nextCycleOf(node: TableNode): Promise<void> {
  const { cycle } = node.graph;
  return new Promise((resolve) => {
    const stop = node.engine.onCycleEnd(() => {
      if (node.graph.cycle === cycle && node.isLive) return;
      stop();
      resolve();
    });
  });
}

function checkCount(count: number, verb: string): void {
  if (count <= MOST_EDITED_ROWS) return;
  throw new RangeError(`At most ${MOST_EDITED_ROWS.toLocaleString("en-US")} rows can be ${verb} at once.`);
}

function runsOf({ table, tracker }: Target, choice: RowChoice): RowRun[] {
  return tracker.runsIn(readableNodeOf(table).rows, choice);
}

function rowsIn({ input, table }: Target, runs: readonly RowRun[]): Row[] {
  return runs.flatMap(({ firstRow, rowCount }) => readRows(input.columns, rowsOf(table, firstRow, rowCount)));
}

function checked(input: InputNode, change: RowChange): RowChange[] {
  const [clash] = keyClashes(input, [change]);
  if (clash) throw clash;
  return [change];
}

function deletionOf(target: Target, { rows, size }: Extract<Edit, { kind: "delete" }>): RowChange[] {
  const isByPosition = "from" in rows && ("row" in rows.from || "row" in rows.to);
  if (isByPosition && target.table.size !== size) throw new Error("The table has changed meanwhile. Try again.");
  const runs = runsOf(target, rows);
  checkCount(runs[0]?.rowCount ?? 0, "deleted");
  return rowsIn(target, runs).map((before) => ({ before, after: null }));
}

function changesOf(target: Target, edit: Edit): RowChange[] {
  const { input } = target;
  const { timeZone } = edit;
  if (edit.kind === "add") {
    const cells = Array.from(input.columns.keys(), (name) => [
      name,
      valueIn(input, name, edit.texts.get(name) ?? "", timeZone),
    ]);
    return checked(input, { before: null, after: Object.fromEntries(cells) });
  }
  if (edit.kind === "paste") checkCount(edit.block.lines.length, "pasted");
  if (edit.kind === "paste" && edit.block.from === null) return pastedChanges(input, edit.block, null, timeZone);
  if (input.operator.keys.size === 0) throw new Error("The rows of an append-only table cannot be changed or removed.");
  if (edit.kind === "paste" && edit.block.from !== null) {
    const { from, lines } = edit.block;
    const runs = runsOf(target, "tag" in from ? { tags: [from.tag] } : { from, to: from });
    const overwritten = runs.map(({ firstRow }) => ({ firstRow, rowCount: lines.length }));
    return pastedChanges(input, edit.block, rowsIn(target, overwritten), timeZone);
  }
  if (edit.kind === "set") {
    const [before = null] = rowsIn(target, runsOf(target, { tags: [edit.tag] }));
    const after = { ...before, [edit.column]: valueIn(input, edit.column, edit.text, timeZone) };
    return checked(input, { before, after });
  }
  return edit.kind === "delete" ? deletionOf(target, edit) : [];
}

function resultOf(changes: readonly RowChange[]): EditResult {
  const added = changes.filter(({ before }) => before === null).length;
  const deleted = changes.filter(({ after }) => after === null).length;
  return { added, changed: changes.length - added - deleted, deleted };
}

/** Makes edits in order. One that throws has changed nothing. All the grids of one input table share its history. */
export class GridEditor {
  readonly #histories: WeakMap<InputNode, History> = new WeakMap();
  #queue: Promise<unknown> = Promise.resolve();

  apply(table: Table, tracker: RowTracker, edit: Edit): Promise<EditResult> {
    const done = this.#queue.then(async () => {
      const input = inputBehind(table);
      if (input === undefined) throw new Error("Only an input table can be edited.");
      // An edit starts from the rows as they show, so it would undo one that is still waiting.
      if (input.operator.hasWaitingEdits) await nextCycleOf(input);
      input.prepareToRead();
      return input.engine.call(() => input.whileRetained(() => resultOf(this.#make({ input, table, tracker }, edit))));
    });
    this.#queue = done.catch(() => {});
    return done;
  }

  #make(target: Target, edit: Edit): RowChange[] {
    const { input, tracker } = target;
    const history = this.#histories.get(input) ?? { undo: [], redo: [] };
    this.#histories.set(input, history);
    const wanted = changesOf(target, edit);
    if (edit.kind === "undo" || edit.kind === "redo") {
      const step = history[edit.kind].at(-1);
      if (step === undefined) throw new Error(`There is nothing to ${edit.kind}.`);
      const made = applyChanges(input, step, tracker);
      history[edit.kind].pop();
      history[edit.kind === "undo" ? "redo" : "undo"].push(reversed(made));
      return made;
    }
    const made = applyChanges(input, wanted, tracker);
    history.redo.length = 0;
    if (input.operator.keys.size > 0) history.undo.push(reversed(made));
    let rows = history.undo.reduce((total, step) => total + step.length, 0);
    while (rows > REMEMBERED_ROWS) rows -= history.undo.shift()?.length ?? rows;
    return made;
  }
}
