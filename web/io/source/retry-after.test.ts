import { expect, test } from "vitest";
import { toInstantNanos } from "../../time/instant.ts";
import { ManualClock } from "../../time/manual-clock.ts";
import { retryAfterMillis } from "./retry-after.ts";

const clock = new ManualClock(toInstantNanos("1994-11-06T08:49:00Z"));

test.each([
  ["120", {}, 120_000],
  ["Sun, 06 Nov 1994 08:49:37 GMT", {}, 37_000],
  ["Sunday, 06-Nov-94 08:49:37 GMT", {}, 37_000],
  ["Sun Nov  6 08:49:37 1994", {}, 37_000],
  ["Sun, 06 Nov 1994 08:49:37 GMT", { Date: "Sun, 06 Nov 1994 08:49:30 GMT" }, 7000],
  ["Sun, 06 Nov 1994 08:00:00 GMT", {}, 0],
  ["", {}, undefined],
  ["-5", {}, undefined],
  ["1.5", {}, undefined],
  ["in 5", {}, undefined],
  ["9".repeat(400), {}, undefined],
])("Retry-After: %s", (text, others, millis) => {
  const headers = new Headers({ "Retry-After": text, ...others });
  expect(retryAfterMillis({ status: 503, headers }, clock)).toBe(millis);
});
