import { expect, test } from "vitest";
import { ui } from "../ui.ts";

test.each([
  [() => ui.meter({ isIndeterminate: true }), /ui.meter has no prop isIndeterminate. It has .*variant/],
  [() => ui.grid({ colums: "1fr" }), "ui.grid has no prop colums. Did you mean columns?"],
  [() => ui.badge("New", { onPress: () => {} }), "ui.badge has no event onPress."],
  [() => ui.progressBar(50), "takes one object of props"],
  [() => ui.inlineAlert(null, { variant: "info" }), "needs something to say"],
])("%s is refused", (make, message) => {
  expect(make).toThrow(message);
});

test("a key and style pass, and so does any prop of a component that has always let it", () => {
  const elements = [ui.divider({ key: 1, marginY: 4, gridRow: 2 }), ui.text("A", { slot: "description" })];
  expect(elements.map(String)).toEqual(["ui element divider", "ui element text"]);
});
