import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { expect, test } from "vitest";

const ROOT = resolve(import.meta.dirname, "..");

/** A folder may import from itself and from those before it. */
const LAYERS = [
  "assembly",
  ...[
    "wasm",
    "time",
    "store",
    "engine",
    "formula",
    "sources",
    "operators",
    "io",
    "remote",
    "api",
    "models",
    "ui",
    "script",
    "worker",
    "views",
    "shell",
    "publish",
    "embed",
    "workbench",
    "cli",
    "build",
  ].map((folder) => `web/${folder}`),
];

const IMPORT = /(?:^(?:import|export)\s+(type\s)?[^;"'`]*?from\s*|^import\s*|\bimport\(\s*)"(\.[^"?]*)[^"]*"/gm;

function pathOf(file) {
  return relative(ROOT, file).split(sep).join("/");
}

const files = ["assembly", "web"]
  .flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((file) => pathOf(join(ROOT, folder, file))),
  )
  .filter((file) => file.endsWith(".ts") && !file.endsWith(".test.ts") && !file.includes("/testing/"));

const imports = files.flatMap((from) =>
  Array.from(readFileSync(join(ROOT, from), "utf8").matchAll(IMPORT), ([, type, specifier]) => ({
    from,
    to: pathOf(resolve(ROOT, dirname(from), specifier)) + (from.startsWith("assembly/") ? ".ts" : ""),
    isTypeOnly: type !== undefined,
  })),
);

const layerOf = (file) => LAYERS.findIndex((layer) => file.startsWith(`${layer}/`));
const describe = ({ from, to }) => `${from} imports ${to}`;

const importsOf = new Map(files.map((file) => [file, imports.filter(({ from }) => from === file)]));

/** Every file that `start` leads to, by the imports that `counts`. */
function reachedFrom(start, counts = () => true) {
  const loaded = new Set();
  const visit = (file) => {
    for (const { to } of importsOf.get(file)?.filter(counts) ?? []) {
      if (loaded.has(to)) continue;
      loaded.add(to);
      visit(to);
    }
  };
  visit(start);
  return loaded;
}

test("every source file is in a known folder", () => {
  expect(imports.length).toBeGreaterThan(files.length);
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
});

test("a folder imports only from the folders before it", () => {
  expect(imports.filter(({ from, to }) => layerOf(to) > layerOf(from)).map(describe)).toEqual([]);
});

test("views and models know nothing of the worker", () => {
  const apart = imports.filter(({ from }) => /^web\/(views|models)\//.test(from));
  expect(apart.filter(({ to }) => to.startsWith("web/worker/")).map(describe)).toEqual([]);
});

test("no file imports itself through others, not even for a type", () => {
  expect(files.filter((file) => reachedFrom(file).has(file))).toEqual([]);
});

test("only web/wasm calls the kernels", () => {
  const outside = files.filter((file) => layerOf(file) > LAYERS.indexOf("web/wasm"));
  expect(imports.filter(({ from, to }) => outside.includes(from) && layerOf(to) === 0).map(describe)).toEqual([]);
  expect(
    outside.filter((file) => /\.kernels\.\w+\(|\{ kernels \}/.test(readFileSync(join(ROOT, file), "utf8"))),
  ).toEqual([]);
});

/** Plain data and small rules that both sides of the sandbox need. */
const SHARED_WITH_PAGE = [
  "web/api/figure/mark-names.ts",
  "web/api/figure/named-gradients.ts",
  "web/api/figure/open-time.ts",
  "web/engine/errors/nearest-name.ts",
  "web/formula/library/part-names.ts",
  "web/io/reading/read-report.ts",
  "web/io/spreadsheet-text.ts",
  "web/models/editing/edit.ts",
  "web/models/graph/graph-data.ts",
  "web/models/grid/script-menu.ts",
  "web/models/is-object.ts",
  "web/models/limits.ts",
  "web/models/query/filter-terms.ts",
  "web/models/query/stored-view.ts",
  "web/models/query/summary-view.ts",
  "web/models/query/table-query.ts",
  "web/models/query/value-filter.ts",
  "web/models/schemas.ts",
  "web/script/language-name.ts",
  "web/script/python/pieces.ts",
  "web/script/save-in-browser.ts",
  "web/script/script-paths.ts",
  "web/store/database-store.ts",
  "web/store/table-limits.ts",
  "web/store/table-schema.ts",
  "web/store/table-store.ts",
  "web/ui/components/catalogue.ts",
  "web/ui/html-tags.ts",
  "web/ui/route-matcher.ts",
  "web/wasm/bytes-of-url.ts",
];

/** It reads scripts, and runs none. */
const GATHERER = "web/publish/gather.ts";

/** It is a worker, with an engine of its own for checking formulas. */
const CHECKER = "web/workbench/editor/checker/";

test("the page reaches the engine only through messages to the worker", () => {
  const loaded = files
    .filter((file) => /^web\/(views|shell|workbench)\//.test(file) && !file.startsWith(CHECKER))
    .flatMap((file) => [
      ...reachedFrom(file, ({ to, isTypeOnly }) => !isTypeOnly && ![`${CHECKER}ts.worker.ts`, GATHERER].includes(to)),
    ]);
  const isEngine = (file) => layerOf(file) >= 0 && layerOf(file) < LAYERS.indexOf("web/worker");
  expect([...new Set(loaded.filter(isEngine))].sort()).toEqual(SHARED_WITH_PAGE);
});
