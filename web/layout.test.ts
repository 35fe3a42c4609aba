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
    "engine",
    "formula",
    "sources",
    "operators",
    "io",
    "api",
    "models",
    "ui",
    "script",
    "worker",
    "views",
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

/** Every file that loading `start` loads. */
function loadedBy(start) {
  const loaded = new Set();
  const visit = (file) => {
    for (const { from, to, isTypeOnly } of imports) {
      if (from !== file || isTypeOnly || loaded.has(to)) continue;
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

test("no file loads itself through others", () => {
  expect(files.filter((file) => loadedBy(file).has(file))).toEqual([]);
});

test("only web/wasm calls the kernels", () => {
  const outside = files.filter((file) => layerOf(file) > LAYERS.indexOf("web/wasm"));
  expect(imports.filter(({ from, to }) => outside.includes(from) && layerOf(to) === 0).map(describe)).toEqual([]);
  expect(
    outside.filter((file) => /\.kernels\.\w+\(|\{ kernels \}/.test(readFileSync(join(ROOT, file), "utf8"))),
  ).toEqual([]);
});

test("the page reaches the engine only through messages to the worker", () => {
  const isEngine = (file) =>
    layerOf(file) >= 0 &&
    !/^web\/(workbench|views|worker)\/|^web\/ui\/route-|\/(save-in-browser|spreadsheet-text|read-report|mark-names|components\/catalogue|filter-terms|value-filter|table-query|models\/(limits|schemas|is-object)|(grid|graph|widget)-data|editing\/edit)\.ts$/.test(
      file,
    );
  const loaded = files.filter((file) => /^web\/(views|workbench)\//.test(file)).flatMap((file) => [...loadedBy(file)]);
  expect([...new Set(loaded.filter(isEngine))]).toEqual([]);
});
