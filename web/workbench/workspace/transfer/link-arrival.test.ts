import { expect, test } from "vitest";
import { ImportGate } from "../../run/import-gate.ts";
import { newScript } from "../schema.ts";
import { arrivalOf } from "./link-arrival.ts";
import { encodeShare } from "./share-link.ts";

function workspaceOf(...saved) {
  const scripts = saved.map(([name, source, language = "typescript"]) =>
    newScript({ name, source, language, layout: null }, "user"),
  );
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

async function open(workspace, changes) {
  const share = await encodeShare({ name: "", source: SOURCE, layout: null, imports: IMPORTS, ...changes });
  return (await arrivalOf(share, workspace)).open();
}

async function run(script) {
  script.markRun();
  await new Promise((resolve) => setTimeout(resolve));
  return script;
}

const arrive = async (workspace) => run(await open(workspace));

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

test("an import whose name has an apostrophe gets its mark too", async () => {
  const script = await open(workspaceOf(["Ann's", "mine"]), {
    source: `import "./Ann's";`,
    imports: [{ name: "Ann's", source: "theirs" }],
  });
  expect(script.source).toBe(`import "./Ann's (imported)";`);
});

test("a link that is mostly spaces opens without hanging the page", async () => {
  const source = `${" ".repeat(900_000)}"a"`;
  expect((await open(workspaceOf(), { source })).source).toBe(source);
});

test("a link that is open in two tabs stores its imports once, for both", async () => {
  const workspace = workspaceOf();
  for (const script of [await open(workspace), await open(workspace)]) {
    const gate = new ImportGate(workspace.scripts, await run(script), { confirm: async () => false });
    expect(await gate.read("b")).toEqual(IMPORTS[1]);
  }
});

test("a link's file does not displace one that the user has added since it was opened", async () => {
  const files = new Map();
  const workspace = {
    ...workspaceOf(),
    files: { names: async () => new Set(files.keys()), add: ({ name, content }) => files.set(name, content.size) },
  };
  const script = await open(workspace, {
    files: ["a.csv", "b.csv"].map((name) => ({ name, content: new Blob(["A"]) })),
  });
  files.set("a.csv", "mine");
  await run(script);
  expect(Object.fromEntries(files)).toEqual({ "a.csv": "mine", "b.csv": 1 });
});

test("a Python link's modules get names that Python can import, if their own are taken", async () => {
  const source = "import os, sums\nimport lib.a, sums as s  # ours\nfrom lib.a import sums\nprint(sums)";
  const imports = [
    { name: "sums.py", source: "from lib import a" },
    { name: "lib/a.py", source: "from . import b" },
  ];
  const link = { language: "python", source, imports };
  expect((await open(workspaceOf(["sums", "TypeScript's"]), link)).source).toBe(source);

  const workspace = workspaceOf(["sums", "mine", "python"]);
  for (let visit = 0; visit < 2; visit++) {
    expect((await run(await open(workspace, link))).source.split("\n")).toEqual([
      "import os, sums_imported as sums",
      "import lib_imported.a, lib_imported as lib, sums_imported as s  # ours",
      "from lib_imported.a import sums",
      "print(sums)",
    ]);
  }
  expect(await workspace.scripts.list()).toMatchObject([
    { name: "sums", source: "mine" },
    { name: "sums_imported.py", source: "from lib_imported import a", language: "python" },
    { name: "lib_imported/a.py", source: "from . import b", language: "python" },
  ]);
});
