import { expect, test } from "vitest";
import { choose } from "./choose.ts";

test.each([
  [{ types: { A: "int" } }, { types: { B: "long" } }, { types: { A: "int", B: "long" } }],
  [{ types: { A: "int" }, decimal: "," }, { types: { A: undefined } }, { decimal: "," }],
  [{ types: { A: "int" }, decimal: "," }, { delimiter: ";" }, { decimal: ",", delimiter: ";" }],
  [{ headerRows: 2 }, { header: false }, { header: false }],
  [{ header: false }, { headerRows: 2 }, { headerRows: 2 }],
  [{ entry: "a", skipLines: 2 }, { sheet: "B" }, { entry: "a", sheet: "B" }],
  [{ entry: "a", sheet: "B" }, { entry: "b" }, { entry: "b" }],
])("%j and %j give %j", (options, change, result) => {
  expect(choose(options, change)).toStrictEqual(result);
});
