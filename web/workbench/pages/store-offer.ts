// The line that stores an input table. The rows that it has are stored first, since the next Run discards them.

import { scriptText } from "../../io/reading/read-report.ts";
import { textOf } from "../../views/snippets/snippet.ts";
import { writerFor } from "../../views/snippets/writer.ts";
import type { StoreWish } from "../../views/table-panel/table-panel.ts";
import type { Handing } from "../hand-over/belongings.ts";
import { TableShelf } from "../workspace/table-shelf.ts";

const KEY: string = "store-table";
const IDENTIFIER: RegExp = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

export async function offerStore(handing: Handing, wish: StoreWish): Promise<void> {
  const { workspace, script, run, notify } = handing;
  const { columns, keyColumns } = wish;
  // A table that a component made has no variable to take its rows from.
  const variable = IDENTIFIER.test(wish.variable ?? "") ? wish.variable : undefined;
  const taken = await TableShelf.of(workspace).names();
  const stem = variable ?? "rows";
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem} ${count}`;
  const types = Object.fromEntries(columns.map((column) => [column.name, column.type]));
  const call = `await storedTable(${[name, types, ...(keyColumns.length > 0 ? [{ keyCols: keyColumns }] : [])].map(scriptText).join(", ")})`;
  const code = textOf((await writerFor(script.language))(`const ${stem} = ${call};`), script.source);
  const maker = script.language === "python" ? "input_table" : "inputTable";
  const text = `To keep this table through Run and reload, put this line in place of the one with its ${maker}:`;
  const choice = variable === undefined ? "Copy" : "Copy, and store its rows";
  if (!(await notify({ key: KEY, tone: "info", text, code, choices: [choice] }))) return;
  const isCopied = await navigator.clipboard.writeText(code).then(
    () => true,
    () => false,
  );
  // The offer may have been open for long, and a table that has the name by now is not this script's to use.
  if ((await TableShelf.of(workspace).names()).has(name)) return offerStore(handing, wish);
  const isStored = variable !== undefined && run !== null && !run.isStopped;
  if (isStored) {
    script.allowTable(name);
    const done = scriptText(`Stored the rows of ${variable} as "${name}".`);
    // Python's variables are TypeScript's too.
    run.evaluate(
      `await (async (stored, source) => { stored.add(source.getAttribute("InputTable") ?? source); await stored.saved(); println(${done}); })(${call}, ${variable});`,
      null,
      "typescript",
    );
  }
  const next =
    "Put this line in place of the old one, and take out any line that adds first rows, or they come again at each Run.";
  void notify({ key: KEY, tone: "info", text: `${isCopied ? "Copied. " : ""}${next}`, code });
}
