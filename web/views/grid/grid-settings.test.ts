import { expect, test } from "vitest";
import sample from "../../workbench/workspace/testing/version-1/grid-settings.json";
import { settingsFrom } from "./grid-settings.ts";

test("the sample of version 1 is read, and what cannot be read takes its default", () => {
  expect(settingsFrom(sample)).toEqual(sample);
  const defaults = { timeZone: "UTC", showsAllDigits: false, flashes: true, escapesFormulas: true };
  for (const stored of [null, 7, { timeZone: "Mars/Olympus", escapesFormulas: 0 }]) {
    expect(settingsFrom(stored)).toEqual(defaults);
  }
});
