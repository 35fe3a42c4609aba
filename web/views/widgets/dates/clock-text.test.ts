import { expect, test } from "vitest";
import { formatClock, parseClock } from "./clock-text.ts";

test.each([
  ["00:05:09", "second", 12, "12:05:09 AM"],
  ["12:05:00", "minute", 12, "12:05 PM"],
  ["21:00:00", "hour", 12, "9 PM"],
  ["09:05:00", "minute", 24, "09:05"],
])("%s by the %s, in %i hours", (time, granularity, cycle, text) => {
  expect(formatClock(time, granularity, cycle)).toBe(text);
  expect(parseClock(text, granularity)).toBe(time);
});

test.each(["", "24:00", "13 pm", "0 am", "9:60", "9:5", "noon"])("%j is no time", (text) => {
  expect(parseClock(text, "second")).toBeNull();
});
