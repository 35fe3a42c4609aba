import { expect, test } from "vitest";
import { PULSE_MS, Watchdog } from "./watchdog.ts";

test("it asks once, reports a growing silence, and then its end", () => {
  const events = [];
  const watchdog = new Watchdog(
    () => events.push("ask"),
    (millis) => events.push(millis / PULSE_MS),
  );
  for (const step of ["beat", "hear", "beat", "beat", "beat", "hear", "beat"]) watchdog[step]();
  expect(events).toEqual(["ask", "ask", 1, 2, 0, "ask"]);
});
