import { expect, test } from "vitest";
import { sparklinePaths } from "../../elements/sparkline-paths.ts";
import { quantityIn, readingOf } from "./reading.ts";

test.each([
  [{}, [100, 90, 110], undefined, "110 up 10.00% good"],
  [{ better: "lower", change: "both" }, [null, 100, 110.5], undefined, "110.50 up 10.50 (10.50%) bad"],
  [{ rowsBack: 1, change: "absolute" }, [1, 9, 7], undefined, "7 down 2 bad"],
  [{ rowsBack: 3 }, [1, 9, 7], undefined, "7 neutral"],
  [{ points: 2 }, [1, 8, 4], undefined, "4 down 50.00% bad"],
  [{ better: "neither" }, [-5], -10, "-5 up 50.00% neutral"],
  [{}, [3], 0, "3 up 3 good"],
  [{}, [1, 3], null, "3 neutral"],
  [{}, [2, 2], undefined, "2 flat 0.00% neutral"],
  [{}, [2, null], undefined, "neutral"],
  [{}, [], 5, "neutral"],
  [{}, [1, Number.NaN], undefined, "NaN neutral"],
  [{ change: "none" }, [0.001, 0.00123456], undefined, "0.00123 neutral"],
  [
    { change: "absolute" },
    ["9007199254740992", "9007199254740993"].map(quantityIn),
    undefined,
    "9,007,199,254,740,993 up 1 good",
  ],
])("a tile with %o of %o", (props, values, baseline, expected) => {
  const { text, change, tone } = readingOf(props, values, baseline);
  expect([text, change?.direction, change?.text, tone].filter(Boolean).join(" ")).toBe(expected);
});

test("a sparkline leaves gaps, centres a flat line, and stands bars on 0", () => {
  expect(sparklinePaths([0, null, 1, 2, Number.NaN], { type: "line" })).toMatchObject({
    line: "M0 100M50 50L75 0",
    dots: "M0 100h0",
  });
  expect(sparklinePaths([3, 3], { type: "line" }).line).toBe("M0 50L100 50");
  expect(sparklinePaths([-5, 50], { type: "line", min: 0, max: 10 }).line).toBe("M0 100L100 0");
  expect(sparklinePaths([-1, 3], { type: "bar" }).fill).toBe("M5 75h40v25h-40zM55 0h40v75h-40z");
});
