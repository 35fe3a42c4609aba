// The formulas of Add column. A link can bring them in its layout, where nobody reads them before pressing Run, so they
// see no variable of the script.

import { remoteLinkOf } from "../../api/remote/remote-handle.ts";
import { CallbackScope } from "../../api/scopes/referents.ts";
import type { Table } from "../../api/table/table.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { isColumnName } from "../../engine/columns/column-name.ts";
import { QueryScope } from "../../engine/scopes/query-scope.ts";
import { parseAssignment } from "../../formula/syntax/query-string.ts";
import { BRIEF_DISPLAY } from "../grid/cell-formatter.ts";
import { readCells } from "../grid/viewport.ts";
import { type AppliedQuery, listScript, messageOf } from "../query/apply-query.ts";
import type { QueryProblem } from "../query/table-query.ts";

export const PREVIEW_ROWS: number = 3;
/** A formula may fail on a row far down, such as the first with a null. */
const TRIED_ROWS: number = 100_000;

const NO_VARIABLES: QueryScope = new QueryScope(new Map(), " A column that is added in a grid sees no variables.");

export function withColumn(table: Table, formula: string): Table {
  const { engine } = remoteLinkOf(table)?.connection ?? nodeOf(table);
  const [target = "", rest = ""] = formula.split(/ = (.*)/s);
  if (!isColumnName(target))
    throw new Error(`A name has only letters, digits and _, and starts with no digit. "${target}" is not one.`);
  if (rest.startsWith("=")) throw new Error("Leave out the = before the formula.");
  const { name } = parseAssignment(formula);
  if (table.hasColumns(name)) throw new Error(`There is a column named "${name}" already.`);
  const context = { ...engine.ambient.context, scope: NO_VARIABLES };
  try {
    return engine.within(engine.ambient.withContext(context), () => table.updateView(formula));
  } catch (error) {
    const [, column, call] = /\b(\w+)(\.\w+\(.*)/s.exec(rest) ?? [];
    if (!/^The value before .* is null/.test(messageOf(error)) || !table.hasColumns(column ?? "_")) throw error;
    throw new Error(`${column} is null in some rows. Write isNull(${column}) ? null : ${column}${call}`);
  }
}

/** One that cannot be applied is left out. */
export function addColumns(input: Table, formulas: readonly string[]): AppliedQuery {
  let table = input;
  const problems: QueryProblem[] = [];
  const applied = formulas.filter((formula) => {
    try {
      table = withColumn(table, formula);
      return true;
    } catch (error) {
      problems.push({ column: null, message: `An added column is left out. ${messageOf(error)}` });
      return false;
    }
  });
  return { table, problems, script: applied.length === 0 ? [] : [`.updateView(${listScript(applied)})`] };
}

/** The type of the last formula, and then its first values. It throws what is wrong with that one. */
export function previewColumn(table: Table, formulas: readonly string[]): (string | null)[] {
  const { engine } = nodeOf(table);
  return new CallbackScope(engine, engine.root.context).once(() => {
    const formula = formulas.at(-1) ?? "";
    const rows = addColumns(table.removeBlink().head(TRIED_ROWS), formulas.slice(0, -1)).table;
    const result = withColumn(rows, formula);
    const { name = "", type = "" } = result.columns.at(-1) ?? {};
    return [type, ...(readCells(result, 0, PREVIEW_ROWS, [name], BRIEF_DISPLAY)[0]?.texts ?? [])];
  });
}
