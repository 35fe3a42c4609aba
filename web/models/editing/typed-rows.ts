// Typed and pasted text as changes to rows. All of it is checked before anything is written.

import { BadValue, type Block } from "./edit.ts";
import { type InputNode, nameOf, type Row } from "./editable-rows.ts";
import { idsOf, type RowChange, rowWithId } from "./row-changes.ts";
import { typedValue } from "./typed-value.ts";

const MOST_NAMED_CELLS: number = 5;

export function valueIn(input: InputNode, column: string, text: string, timeZone: string): unknown {
  const type = input.columns.get(column)?.type;
  if (type === undefined) throw new BadValue(column, "The table no longer has this column.");
  const value = typedValue(column, type, text, timeZone, input.engine.wasm.pool);
  if (value === null && input.operator.keys.has(column)) throw new BadValue(column, "A key needs a value.");
  return value;
}

/** For each change, why its key cannot be used. `add` alone would silently replace the row that has it. */
export function keyClashes(input: InputNode, changes: readonly RowChange[]): (BadValue | null)[] {
  const { keys } = input.operator;
  const [column] = keys.keys();
  if (column === undefined) return [];
  const idsAt = (side: keyof RowChange): (number | null)[] =>
    idsOf(
      input,
      changes.map((change) => change[side]),
    );
  const [overwritten, holders] = [new Set(idsAt("before")), idsAt("after")];
  const { pool } = input.engine.wasm;
  const used = new Set<string>();
  return changes.map(({ after }, at) => {
    if (after === null) return null;
    const cells = Array.from(keys, ([name, { type }]) => (after[name] === null ? "" : type.encode(after[name], pool)));
    const isRepeated = used.size === used.add(cells.join()).size;
    if (isRepeated) return new BadValue(column, `An earlier line has the key ${nameOf(keys, after)} too.`);
    const isTaken = holders[at] !== null && !overwritten.has(holders[at] ?? null);
    return isTaken ? new BadValue(column, `There is already a row with the key ${nameOf(keys, after)}.`) : null;
  });
}

function refuseIfAny(problems: readonly string[]): void {
  if (problems.length === 0) return;
  const more = problems.length - MOST_NAMED_CELLS;
  const rest = more > 0 ? [`And ${more.toLocaleString("en-US")} more.`] : [];
  throw new Error([...problems.slice(0, MOST_NAMED_CELLS), ...rest].join("\n"));
}

/** `targets` are the rows that the first lines overwrite, or null if each line goes to the row that has its key. */
export function pastedChanges(input: InputNode, block: Block, targets: Row[] | null, timeZone: string): RowChange[] {
  const { columns, lines, firstLine } = block;
  const missingKey = [...input.operator.keys.keys()].find((key) => !columns.includes(key));
  const overwrittenCount = targets?.length ?? 0;
  if (missingKey !== undefined && lines.length > overwrittenCount) {
    throw new Error(`Line ${firstLine + overwrittenCount} would add a row, but has no cell for the key ${missingKey}.`);
  }
  const problems: string[] = [];
  const note = (at: number, error: unknown): number =>
    problems.push(`Line ${firstLine + at}, ${(error as Error).message}`);
  const typed = lines.map((cells, at): Row => {
    const entries = columns.map((column, across) => {
      try {
        return [column, valueIn(input, column, cells[across] ?? "", timeZone)];
      } catch (error) {
        return [column, note(at, error)];
      }
    });
    return Object.fromEntries(entries);
  });
  refuseIfAny(problems);

  const blank = Object.fromEntries(Array.from(input.columns.keys(), (name) => [name, null]));
  const current = targets ?? idsOf(input, typed).map((id) => rowWithId(input, id));
  const changes = typed.map((row, at) => ({
    before: current[at] ?? null,
    after: { ...(current[at] ?? blank), ...row },
  }));
  for (const [at, clash] of keyClashes(input, changes).entries()) if (clash !== null) note(at, clash);
  refuseIfAny(problems);
  return changes;
}
