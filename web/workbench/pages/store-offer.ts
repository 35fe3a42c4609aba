// The line that stores an input table. The rows that it has are stored first, since the next Run discards them.

import { scriptText } from "../../io/reading/read-report.ts";
import type { StoreWish } from "../../views/table-panel/table-panel.ts";
import type { Handing } from "../hand-over/belongings.ts";
import { TableShelf } from "../workspace/table-shelf.ts";

const KEY: string = "store-table";

export async function offerStore(
  { workspace, script, run, notify }: Handing,
  { panel, columns, keyColumns }: StoreWish,
): Promise<void> {
  // A table inside a component has no variable to take its rows from.
  const variable = run?.panels.some(({ name, kind }) => name === panel && kind === "table") ? panel : undefined;
  const taken = await TableShelf.of(workspace).names();
  const stem = variable ?? "rows";
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem} ${count}`;
  const types = Object.fromEntries(columns.map((column) => [column.name, column.type]));
  const call = `await storedTable(${[name, types, ...(keyColumns.length > 0 ? [{ keyCols: keyColumns }] : [])].map(scriptText).join(", ")})`;
  const code = `const ${stem} = ${call};`;
  const text = "To keep this table through Run and reload, put this line in place of the one with its inputTable:";
  const choice = variable === undefined ? "Copy" : "Copy, and store its rows";
  if (!(await notify({ key: KEY, tone: "info", text, code, choices: [choice] }))) return;
  const isCopied = await navigator.clipboard.writeText(code).then(
    () => true,
    () => false,
  );
  const isStored = variable !== undefined && run !== null && !run.isStopped;
  if (isStored) {
    script.allowTable(name);
    const done = scriptText(`Stored the rows of ${variable} as "${name}".`);
    run.evaluate(
      `await (async (_) => { _.add(${variable}.getAttribute("InputTable") ?? ${variable}); await _.saved(); println(${done}); })(${call});`,
    );
  }
  const next =
    "Put this line in place of the old one, and take out any line that adds first rows, or they come again at each Run.";
  void notify({ key: KEY, tone: "info", text: `${isCopied ? "Copied. " : ""}${next}`, code });
}
