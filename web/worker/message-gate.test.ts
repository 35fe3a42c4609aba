import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { LIMITS } from "../models/limits.ts";
import { BATCH_MESSAGES, MessageGate, MOST_WAITING } from "./message-gate.ts";
import { MESSAGE_LIMITS } from "./message-size.ts";

const BATCH_ENDED = { type: "batchEnded" };

let sent = [];
let gate: MessageGate;

const log = (text, skipped = 0) => ({ type: "log", entries: [{ level: "info", text }], skipped });
const widget = (panel, text) => ({ type: "widget", panel, children: [text] });
const navigate = (url) => ({ type: "navigate", url, replace: false });

/** Plays a page that has dealt with one batch, and gives the next. */
function nextBatch() {
  gate.acknowledge();
  vi.runAllTimers();
  return sent.splice(0);
}

// Each test starts with a page that is busy with a first message.
beforeEach(() => {
  vi.useFakeTimers();
  sent = [];
  gate = new MessageGate((message) => sent.push(message));
  gate.receive(log("first"));
  expect(sent.splice(0)).toEqual([log("first"), BATCH_ENDED]);
});

afterEach(() => void vi.useRealTimers());

test("a busy page gets nothing, and then only the latest of each subject, in the first order", () => {
  for (const message of [widget("a", "1"), navigate("/1"), widget("b", "1"), widget("a", "2"), navigate("/2")]) {
    gate.receive(message);
  }
  vi.runAllTimers();
  expect(sent).toEqual([]);
  expect(nextBatch()).toEqual([widget("a", "2"), navigate("/1"), widget("b", "1"), navigate("/2"), BATCH_ENDED]);
  expect(nextBatch()).toEqual([]);
  gate.receive(widget("a", "3"));
  expect(sent).toEqual([widget("a", "3"), BATCH_ENDED]);
});

test("the page rests for as long as its batch took", () => {
  gate.receive(log("next"));
  vi.advanceTimersByTime(40);
  gate.acknowledge();
  vi.advanceTimersByTime(39);
  expect(sent).toEqual([]);
  vi.advanceTimersByTime(1);
  expect(sent).toEqual([log("next"), BATCH_ENDED]);
});

test("a flood of console lines becomes one message, which accounts for them all", () => {
  gate.receive(log("before a gap"));
  gate.receive(log("0", 7));
  for (let line = 1; line < 10_000; line++) gate.receive(log(`${line}`));
  const [{ entries, skipped }, ...rest] = nextBatch();
  expect([entries.length, entries.at(-1).text, skipped]).toEqual([LIMITS.logEntries, "9999", 9_008]);
  expect(rest).toEqual([BATCH_ENDED]);
});

test("console lines stay on their side of a run's end", () => {
  const messages = [log("before"), { type: "ran", failure: null }, log("after")];
  for (const message of messages) gate.receive(message);
  expect(nextBatch()).toEqual([...messages, BATCH_ENDED]);
});

test("a queue leaves in batches, and one that is too long ends the run", () => {
  for (let count = 0; count < MOST_WAITING; count++) gate.receive(navigate("/"));
  expect(nextBatch()).toHaveLength(BATCH_MESSAGES + 1);
  gate.receive(log("last words"));
  for (let count = 0; count < 2 * BATCH_MESSAGES; count++) gate.receive(navigate("/"));
  expect(nextBatch()).toEqual([
    log("last words"),
    { type: "crashed", reason: expect.stringContaining("5,000 of its messages were waiting") },
  ]);
});

const cycle = [];
cycle.push(...Array(1_000).fill(cycle));

test.each([
  ["a long array", Array(MESSAGE_LIMITS.values)],
  ["one text many times", Array(1_000).fill("x".repeat(100_000))],
  ["a small view of a large buffer", new Float64Array(new ArrayBuffer(MESSAGE_LIMITS.size), 0, 1)],
  ["a cycle", cycle],
  ["a map", new Map()],
])("%s ends the run, even in a field that the page would not read", (_, extra) => {
  gate.receive({ type: "taskEnded", taskId: 0, extra });
  expect(sent.at(-1)).toEqual({ type: "crashed", reason: expect.stringContaining("too much at once") });
});

test("the sandbox cannot speak as the relay", () => {
  gate.receive(BATCH_ENDED);
  expect(sent.at(-1)).toEqual({ type: "crashed", reason: expect.stringContaining("malformed") });
});
