import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EXAMPLES } from "../gallery/examples.ts";
import { isPlainlyPython } from "./language-offer.ts";

test.each([
  "from deephaven import ui",
  "import numpy as np",
  "# Don't let it fail => ever\ndef half(x):\nreturn x // 2",
  't = empty_table(3).update("X = i === 1 ? `a` : `b`")',
  "for name in names:\n    print(name)",
  'print(f"{n} rows")',
  "squares = [n * n for n in range(3)]",
  "while True:\r\n    pass",
  "while True: pass",
])("%j is Python", (text) => {
  expect(isPlainlyPython(text)).toBe(true);
});

test.each([
  "",
  "t = emptyTable(3)",
  'print("from deephaven import ui")',
  'import sums\n  from "./sums";',
  "text = `\ndef f(x):\n  pass\n`",
  "/*\nfrom deephaven import ui\n*/\nx = 1",
  "options = {\n  lambda: 0.5,\n  else:\n    1 }",
  "const t = empty_table(3);",
  "class A {\n  #count = 1\n}",
])("%j is not", (text) => {
  expect(isPlainlyPython(text)).toBe(false);
});

test("each script of the gallery, and each TypeScript block of the manual, is told right", () => {
  const folder = new URL("../../../docs/reference/", import.meta.url);
  const pages = readdirSync(folder).map((page) => readFileSync(new URL(page, folder), "utf8"));
  const blocks = pages.flatMap((page) => Array.from(page.matchAll(/^```ts.*?\n(.*?)^```/gms), ([, code]) => code));
  expect(blocks.length).toBeGreaterThan(50);
  expect(blocks.filter(isPlainlyPython)).toEqual([]);
  expect(EXAMPLES.filter(({ source, language }) => isPlainlyPython(source) !== (language === "python"))).toEqual([]);
});
