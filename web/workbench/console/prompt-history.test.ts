import { expect, test } from "vitest";
import { PromptHistory } from "./prompt-history.ts";

function storageWith(text) {
  const storage = { getItem: () => storage.text, setItem: (_, value) => Object.assign(storage, { text: value }), text };
  return () => storage;
}

test("stepping goes through the stored entries, without repeats, and back to the draft", () => {
  const storage = storageWith(null);
  const first = new PromptHistory(storage);
  for (const text of ["a", "b", "b"]) first.add(text);
  const history = new PromptHistory(storage);
  let shown = "draft";
  const steps = ["older", "older", "older", "newer", "newer", "newer"].map((direction) => {
    const text = history.step(direction, shown);
    shown = text ?? shown;
    return text;
  });
  expect(steps).toEqual(["b", "a", null, "b", "draft", null]);
});

test("it works with storage that is damaged or refused", () => {
  const refused = () => {
    throw new Error("SecurityError");
  };
  for (const storage of [storageWith("{"), storageWith("7"), storageWith("[7]"), refused]) {
    const history = new PromptHistory(storage);
    history.add("a");
    expect([history.step("older", ""), history.step("older", "a")]).toEqual(["a", null]);
  }
});
