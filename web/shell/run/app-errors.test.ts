import { expect, test } from "vitest";
import { AppErrors } from "./app-errors.ts";

test("a notice is not replaced by its own repeat, and an error that it covered shows once it has cleared", () => {
  const shown = [];
  const notices = { show: ({ text }) => new Promise(() => shown.push(text)), close: () => shown.push(null) };
  const errors = new AppErrors(notices, "key");
  const entries = [];
  for (const text of ["first\ndetail", "second", "second"]) {
    entries.push({ level: "error", text }, { level: "info", text: "other" });
    errors.read(entries);
  }
  errors.clear(["second"]);
  errors.clear(["first\ndetail"]);
  errors.read(entries);
  expect(shown).toEqual(["first", "second", "first", null]);
});
