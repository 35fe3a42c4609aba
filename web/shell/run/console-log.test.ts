import { expect, test } from "vitest";
import { LIMITS } from "../../models/limits.ts";
import { ConsoleLog } from "./console-log.ts";

const info = (text) => ({ level: "info", text });

test("only the newest entries are kept", () => {
  const log = new ConsoleLog();
  for (let n = 0; n < 2500; n++) {
    log.append([info(`${n}`)]);
  }
  expect([log.dropped, log.entries.length, log.entries[0].text]).toEqual([1500, 1000, "1500"]);
});

test("long entries are bounded by their length", () => {
  const log = new ConsoleLog();
  log.append(Array(10).fill(info("x".repeat(LIMITS.logText))));
  expect([log.dropped, log.entries.length]).toEqual([6, 4]);
});

test("entries from before a gap are dropped, and counted with it", () => {
  const log = new ConsoleLog();
  log.append([info("early")]);
  log.append([info("late")], 10);
  expect([log.dropped, log.entries]).toEqual([11, [info("late")]]);
});
