import { expect, test } from "vitest";
import { checkWeights, firstTickFiles } from "./budget.ts";

const chunk = (fileName, imports, css = [], more = {}) => [
  fileName,
  { type: "chunk", fileName, imports, viteMetadata: { importedCss: new Set(css) }, ...more },
];
const ENGINE = ["assets/relay-1.js", "assets/sandbox-1.js", "assets/kernels-1.wasm", "assets/browser-check-1.js"];
const CHUNKS = [
  chunk("index.js", ["lit.js"], ["index.css"], { isEntry: true, dynamicImports: ["monaco.js"] }),
  chunk("lit.js", ["runtime.js", "index.js"], ["lit.css"]),
  chunk("runtime.js", []),
  chunk("monaco.js", ["lit.js"], ["monaco.css"]),
];
const bundleWith = (assets) => Object.fromEntries([...CHUNKS, ...assets.map((name) => [name, { type: "asset" }])]);

test("it counts what the entry imports at once, at any depth, and nothing lazy", () => {
  expect(firstTickFiles(bundleWith([...ENGINE, "assets/arrow-1.js"])).sort()).toEqual(
    ["index.html", "icon.svg", "index.js", "index.css", "lit.js", "lit.css", "runtime.js", ...ENGINE].sort(),
  );
});

test("a part of the engine cannot drop out of the count by a change of name", () => {
  expect(() => firstTickFiles(bundleWith(ENGINE.slice(1)))).toThrow(/relay/);
});

test("one byte over the budget fails, with the heaviest file first", () => {
  expect(checkWeights({ "a.js": 100_000, "b.js": 300_000 })).toContain("needs 400.0 KB");
  expect(() => checkWeights({ "a.js": 100_001, "b.js": 300_000 })).toThrow(/300\.0 KB {2}b\.js\n.*a\.js/);
});
