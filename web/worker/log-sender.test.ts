import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { LIMITS } from "../models/limits.ts";
import { LogSender } from "./log-sender.ts";
import { isWorkerMessage } from "./protocol.ts";

let sent = [];
let sender: LogSender;

beforeEach(() => {
  vi.useFakeTimers();
  sent = [];
  sender = new LogSender((message) => sent.push(message));
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

test("an entry leaves at once", () => {
  sender.log("warn", "first");
  expect(sent).toEqual([{ type: "log", entries: [{ level: "warn", text: "first" }], skipped: 0 }]);
});

test("a loop that never yields sends a few batches a second, and accounts for every line", () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  for (let line = 0; line < 20_000; line++) {
    now = line / 10;
    sender.log("info", `${line}`);
  }
  sender.flush();
  expect(sent.length).toBeLessThanOrEqual(LIMITS.logEntries + 9);
  expect(sent.length).toBeGreaterThanOrEqual(LIMITS.logEntries + 7);
  expect(sent.reduce((lines, { entries, skipped }) => lines + entries.length + skipped, 0)).toBe(20_000);
  expect(sent.at(-1).entries.at(-1).text).toBe("19999");
  expect(sent.every(isWorkerMessage)).toBe(true);
});

test("the end of a burst arrives by itself, and then entries leave at once again", () => {
  for (let line = 0; line < 1_500; line++) {
    sender.log("info", `${line}`);
  }
  vi.runAllTimers();
  expect(sent.at(-1).entries.at(-1).text).toBe("1499");
  sender.log("info", "later");
  expect(sent.at(-1).entries).toEqual([{ level: "info", text: "later" }]);
});

test("a huge entry is cut", () => {
  sender.log("info", "x".repeat(1_000_000));
  expect(sent[0].entries[0].text).toHaveLength(LIMITS.logText);
});
