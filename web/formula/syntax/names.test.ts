import { expect, test } from "vitest";
import { namesIn, substituteName } from "../formula.ts";

const TEXT = "each(each) + each.each + `each` + eachOne + X_[i] + (true ? each : null)";

test("members, functions, literals and quoted text are not names", () => {
  expect([...namesIn(TEXT)]).toEqual(["each", "eachOne", "X_", "i"]);
  expect(substituteName(TEXT, "each", "Px")).toBe("each(Px) + Px.each + `each` + eachOne + X_[i] + (true ? Px : null)");
});
