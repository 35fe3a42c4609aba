import type { VariableOutline } from "../../../worker/protocol.ts";
import { assignedName, type Query } from "./query-tokens.ts";

export interface KnownColumn {
  readonly name: string;
  /** Empty until the column exists. */
  readonly type: string;
  readonly origin: string;
}

/** The sandbox could send anything, and a name goes into the script and into Markdown. */
const PLAIN_NAME: RegExp = /^[\p{L}_$][\p{L}\p{N}_$]*(?:\[\])*$/u;

export function tablesAmong(variables: readonly VariableOutline[]): VariableOutline[] {
  return variables.filter(({ name, columns }) => columns !== null && PLAIN_NAME.test(name));
}

/** The columns of some live tables, and those that earlier strings make. */
export function knownColumns(tables: readonly VariableOutline[], earlier: readonly Query[]): KnownColumn[] {
  const live = tables.flatMap(({ name: origin, columns }) =>
    (columns ?? []).map(({ name, type }) => ({ name, type, origin: `A column of \`${origin}\`.` })),
  );
  const made = earlier
    .flatMap(({ tokens }) => assignedName(tokens) ?? [])
    .map((name) => ({ name, type: "", origin: "A column that an earlier formula makes." }));
  const byName = new Map<string, KnownColumn>();
  for (const column of [...live, ...made]) {
    if (!byName.has(column.name) && PLAIN_NAME.test(column.name) && PLAIN_NAME.test(column.type || "none")) {
      byName.set(column.name, column);
    }
  }
  return [...byName.values()];
}
