import { expect, test } from "vitest";
import { fitNumber, numberRulesOf } from "./number-rules.ts";

test.each([
  [{ minValue: -100, maxValue: 10, step: 1 }, -50, -50],
  [{ minValue: -100, maxValue: 0, step: 1 }, -0.2, 0],
  [{ minValue: -10, step: 3 }, -7, -7],
  [{ minValue: -1, step: 0.1 }, 0.12, 0.1],
  [{ maxValue: 10, step: 4 }, 99, 8],
  [{ maxValue: 0.3, step: 0.1 }, 1, 0.3],
  [{ minValue: "5" }, 1, 5],
  [{ step: 1e-8 }, 1.000000014, 1.00000001],
  [{}, 0.1 + 0.2, 0.3],
  [{}, 2 ** 53 - 1, 2 ** 53 - 1],
  [{ formatOptions: { style: "percent" } }, 0.125, 0.125],
  [{ formatOptions: { style: "currency", currency: "USD" } }, 1.239, 1.24],
])("with %j, %d becomes %d", (props, typed, taken) => {
  expect(fitNumber(typed, numberRulesOf(props))).toBe(taken);
});

test.each([
  [{ step: 0 }, "step must be above 0"],
  [{ minValue: 5, maxValue: 1 }, "maxValue must be at least minValue"],
  [{ minValue: "low" }, "minValue must be a number"],
])("%j is refused", (props, message) => {
  expect(() => numberRulesOf(props)).toThrow(message);
});
