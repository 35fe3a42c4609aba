import { expect, test } from "vitest";
import { applyDraft } from "./draft.ts";
import { newScript } from "./schema.ts";

const BASE = { ...newScript({ name: "Plan", source: "base", layout: null }, "link"), id: "1" };

function draftOf(writer, change) {
  const changed = Object.keys(change).filter((field) => field !== "revision");
  return { script: { ...BASE, ...change }, changed, isNew: false, writer, baseRevision: "" };
}

const edit = (writer, count) => draftOf(writer, { source: `${writer}${count}`, revision: `${writer}:${count}` });

function apply(stored, ...drafts) {
  const scripts = new Map(stored.map((script) => [script.id, script]));
  const outcomes = drafts.map((draft) => applyDraft(scripts, draft));
  return { outcomes, scripts: [...scripts.values()] };
}

test("the second tab to edit gets one copy, which is trusted no more than the script", () => {
  expect(apply([BASE], edit("a", 1), edit("b", 1), edit("b", 2), edit("a", 2))).toMatchObject({
    outcomes: ["applied", "changed", "changed", "applied"],
    scripts: [
      { id: "1", source: "a2" },
      { id: "b", name: "Plan (copy)", source: "b2", origin: "link" },
    ],
  });
});

test("a rename in one tab and typing in another both hold", () => {
  const { scripts } = apply([BASE], edit("a", 1), draftOf("b", { name: "New" }), edit("a", 2));
  expect(scripts).toMatchObject([{ name: "New", source: "a2" }]);
});

test("an old draft that is applied again undoes nothing", () => {
  expect(apply([BASE], edit("a", 1), edit("a", 2), edit("a", 1)).scripts).toMatchObject([{ source: "a2" }]);
});

test("a Run counts only for the text that was run", () => {
  const run = draftOf("b", { runOnLoad: true });
  expect(apply([BASE], run).scripts).toMatchObject([{ runOnLoad: true }]);
  expect(apply([BASE], edit("a", 1), run).scripts).toMatchObject([{ runOnLoad: false }]);
});

test("only typing outlives the deletion of a script", () => {
  expect(apply([], draftOf("a", { runOnLoad: true })).scripts).toEqual([]);
  expect(apply([], edit("a", 1))).toMatchObject({ outcomes: ["deleted"], scripts: [{ id: "a", source: "a1" }] });
});
