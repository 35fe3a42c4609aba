import { expect, test } from "vitest";
import SAMPLE from "../../workbench/workspace/testing/version-2/layout.json";
import { boardMenu } from "./board-menu.ts";
import { readLayout, writeLayout } from "./layout.ts";
import { PanelBoard } from "./panel-board.ts";
import { panelMenu } from "./panel-menu.ts";

function scriptWith(stored = null) {
  let layout = stored;
  return {
    get layout() {
      return readLayout(layout);
    },
    saveLayout(change) {
      layout = JSON.parse(JSON.stringify(writeLayout({ ...this.layout, ...change })));
    },
  };
}

/** A capital is a widget. */
function boardOf(script, names, { height = 820, mode = "docking" } = {}) {
  const panels = [...names].map((name) => ({ name, kind: name < "a" ? "widget" : "table" }));
  return new PanelBoard(script, panels, mode, { width: 820, height });
}

function picture(place) {
  if (place === null) return "";
  return place.tabs?.join("") ?? `(${place.parts.map(picture).join(place.direction === "row" ? "|" : "/")})`;
}

function choose(menu, label) {
  menu.find((item) => item.label === label).run();
}

test.each([
  ["abc", { height: 450 }, "(ac/b)"],
  ["abWc", {}, "(W/(ac|b))"],
  ["VW", {}, "(V/W)"],
  ["aW", { height: 400 }, "aW"],
  ["abW", { mode: "tabs" }, "abW"],
  ["VW", { mode: "fixed" }, "VW"],
])("%s in %o is at first %s", (names, room, expected) => {
  expect(picture(boardOf(scriptWith(), names, room).shown)).toBe(expected);
});

test("the menus move, resize, close and reopen panels", () => {
  const script = scriptWith();
  const board = () => boardOf(script, "abc");
  for (const [name, label, expected] of [
    ["c", "Dock at the left", "(c|(a/b))"],
    ["a", "Stack with c", "(ca|b)"],
    ["a", "Split down", "((c/a)|b)"],
    ["b", "Dock at the top", "(b/c/a)"],
    ["b", "Taller", "(b/c/a)"],
    ["c", "Close", "(b/a)"],
  ]) {
    choose(panelMenu(board(), name), label);
    expect(picture(board().shown)).toBe(expected);
  }
  choose(boardMenu(board()), "c");
  expect(picture(board().shown)).toBe("(b/c/a)");
  expect(board().shown.parts.map(({ share }) => share)).toEqual([48, 26, 26]);
  choose(boardMenu(board()), "Reset layout");
  expect(picture(board().shown)).toBe("(a/b/c)");
});

test("a panel that comes late finds its place, and a new one gets room", () => {
  const script = scriptWith();
  choose(panelMenu(boardOf(script, "ab"), "b"), "Dock at the left");
  expect(picture(boardOf(script, "a").shown)).toBe("a");
  expect(picture(boardOf(script, "ab").shown)).toBe("(b|a)");
  expect(picture(boardOf(script, "abc").shown)).toBe("(b|(a/c))");
  expect(picture(boardOf(script, "abc", { height: 300 }).shown)).toBe("(b|ac)");
});

test("the sample of version 2 opens, and revealing another panel ends the maximising", () => {
  const script = scriptWith(SAMPLE);
  const board = () => boardOf(script, ["trades", "latest", "totals", "prices"]);
  expect(writeLayout(script.layout)).toEqual({ ...SAMPLE, version: 3, views: [] });
  expect(board().shown.tabs).toEqual(["prices", "#inspector"]);
  board().reveal("#inspector");
  expect(board().fronts).toEqual(["#inspector"]);
  board().reveal("totals");
  expect(board().fronts).toEqual(["#inspector", "totals"]);
});

const stack = (...tabs) => ({ share: 50, tabs });
const row = (...parts) => ({ share: 50, direction: "row", parts });

test.each([
  ["names twice, and strangers", row(stack("a", "a", "__proto__"), row(stack("a"), stack(), stack("b"))), "(a|b)"],
  ["a share that hides a panel", row({ ...stack("a"), share: 1e-300 }, stack("b")), "(a|b)"],
  ["no parts", row(), "(a/b)"],
  ["a share that is text", row({ ...stack("a"), share: "1;color:red" }, stack("b")), "(a/b)"],
  ["a direction that is CSS", { ...row(stack("a"), stack("b")), direction: "row;color:red" }, "(a/b)"],
  ["a stack with parts", { ...stack("a", "b"), parts: 7 }, "(a/b)"],
  ["endless nesting", Array.from({ length: 5_000 }).reduce((inner) => row(inner), stack("a", "b")), "(a/b)"],
])("a stored layout with %s still shows every panel", (_, places, expected) => {
  const { shown } = boardOf(scriptWith({ version: 2, places, closed: 7, maximised: {} }), "ab");
  expect(picture(shown)).toBe(expected);
  expect(Math.min(...shown.parts.map(({ share }) => share))).toBeGreaterThanOrEqual(1);
});
