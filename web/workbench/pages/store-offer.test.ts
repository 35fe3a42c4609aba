import { expect, onTestFinished, test, vi } from "vitest";
import { createScriptRig } from "../../script/testing/script-rig.ts";
import { TableShelf } from "../workspace/table-shelf.ts";
import { offerStore } from "./store-offer.ts";

/** Accepts every offer. `meanwhile` are the tables that appear while the first is open. */
async function accept(panel, meanwhile = []) {
  const [names, allowed, lines, offers] = [new Set(), [], [], []];
  const shelf = vi.spyOn(TableShelf, "of").mockReturnValue({ names: async () => new Set(names) });
  vi.stubGlobal("navigator", { clipboard: { writeText: async () => {} } });
  onTestFinished(() => {
    shelf.mockRestore();
    vi.unstubAllGlobals();
  });
  const notify = async ({ code }) => {
    for (const name of meanwhile) names.add(name);
    return offers.push(code);
  };
  const run = { panels: [{ name: panel, kind: "table" }], isStopped: false, evaluate: (line) => lines.push(line) };
  await offerStore(
    { script: { allowTable: (name) => allowed.push(name) }, run, notify },
    { variable: panel, columns: [{ name: "Id", type: "int" }], keyColumns: [] },
  );
  return { allowed, lines, offer: offers.at(-1) };
}

test("a table that takes the name while the offer is open is left alone", async () => {
  const { allowed, lines } = await accept("stock", ["stock"]);
  expect([allowed, lines]).toEqual([["stock 2"], [expect.stringContaining('storedTable("stock 2"')]]);
});

test.each(["_", "stored", "source"])("the rows of the variable %s are stored", async (variable) => {
  const { lines } = await accept(variable);
  const { run, advance, get } = await createScriptRig();
  await run(`${variable} = inputTable({ Id: "int" }); ${variable}.add([{ Id: 7 }])`);
  await advance(0);
  await run(`${lines[0]} copy = await readStoredTable("${variable}")`);
  expect(get("copy").toColumns().Id).toEqual([7]);
});

test("a panel's name that is no identifier stays out of the line", async () => {
  const { lines, offer } = await accept("my stock");
  expect([lines, offer]).toEqual([[], 'const rows = await storedTable("rows", { Id: "int" });']);
});
