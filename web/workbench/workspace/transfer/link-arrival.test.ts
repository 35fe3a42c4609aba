import { expect, test } from "vitest";
import { ImportGate } from "../../run/import-gate.ts";
import { newScript } from "../schema.ts";
import { arrivalOf } from "./link-arrival.ts";
import { encodeShare } from "./share-link.ts";

function workspaceOf(...saved) {
  const scripts = saved.map(([name, source]) => newScript({ name, source, layout: null }, "user"));
  return {
    scripts: { list: async () => scripts, add: (script) => scripts.push(script), save: async () => "applied" },
    files: { names: async () => new Set() },
  };
}

const SOURCE = `import { a } from './lib/a.ts'; await import("./b"); println("b");`;
const IMPORTS = [
  { name: "lib/a", source: 'export * from "../b";' },
  { name: "b", source: "export const a = 1;" },
];

async function arrive(workspace) {
  const script = (
    await arrivalOf(await encodeShare({ name: "", source: SOURCE, layout: null, imports: IMPORTS }), workspace)
  ).open();
  script.markRun();
  return script;
}

test("a link's imports take no name that leads to another script, and are stored once", async () => {
  const workspace = workspaceOf(["b.ts", "mine"]);
  for (let visit = 0; visit < 2; visit++) {
    expect((await arrive(workspace)).source).toBe(
      `import { a } from './lib/a (imported)'; await import("./b (imported)"); println("b");`,
    );
  }
  expect((await workspace.scripts.list()).map(({ name, source }) => [name, source])).toEqual([
    ["b.ts", "mine"],
    ["lib/a (imported)", 'export * from "../b (imported)";'],
    ["b (imported)", "export const a = 1;"],
  ]);
});

test("only an import across the line of trust asks, once, and a refusal looks like a missing script", async () => {
  const workspace = workspaceOf(["private", "mine"], ["twin", "1"], ["twin", "2"]);
  const asked = [];
  const gateOf = (script) =>
    new ImportGate(workspace.scripts, script, { confirm: async (_key, text) => !asked.push(text) });
  const linked = gateOf(await arrive(workspace));
  expect(await linked.read("b")).toEqual(IMPORTS[1]);
  const refusal = (gate, path) => gate.read(path).catch(({ message }) => message.replace(path, ""));
  for (const path of ["private", "private.ts"])
    expect(await refusal(linked, path)).toBe(await refusal(linked, "absent"));
  const own = gateOf({ untrustedSource: null, mayImport: () => false });
  expect((await own.read("private")).source).toBe("mine");
  expect(await refusal(own, "twin")).toContain("Several saved scripts");
  expect(await refusal(own, "b")).toContain("no script named");
  expect(asked).toEqual([
    expect.stringContaining('your script "private"'),
    expect.stringContaining('"b", which came from a link'),
  ]);
});
