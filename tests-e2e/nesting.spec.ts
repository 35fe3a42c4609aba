import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

// A worker has less stack than Node, so the unit tests cannot show that the limits are low enough.
test("formulas and JSON can nest up to their limits in the sandbox", async ({ workbench }) => {
  await workbench.runLink(`
    const same = (value) => value;
    const nest = (before, inner, after, depth) => before.repeat(depth) + inner + after.repeat(depth);
    const _row = emptyTable(1).update("X = 1", "S = \`a\`");
    for (const formula of [
      nest("", "X_", " + 1", 100),
      nest("- ", "X", "", 499),
      nest("", "X", " / X", 499),
      nest("X + (", "X", ")", 249),
      nest("", "same(true)", " && same(true)", 495),
      nest("", "now()", " + 'P1D'", 495),
      nest("(", "X", ")", 499),
      nest("X < 0 ? same(0) : ", "X", "", 495),
      nest("max(1, ", "X", ")", 100),
      nest("same(", "X", ")", 100),
      nest("", "S", ".trim()", 100),
      nest("(Object) (int) ", "X", "", 50),
      nest("vecObj(", "S", ")", 99) + " + S",
    ]) _row.view("R = " + formula).toRows();
    const _deep = await readJson(new Blob(['[{"A":' + nest("[", "1", "]", 98) + "}]"]));
    await _deep.update("Text = \`\` + A").toJson();
    let _filter = "X > 0";
    for (let level = 0; level < 5000; level++) _filter = Filter.not(_filter);
    let _groups = _row.where(_filter);
    for (let level = 0; level < 100; level++) _groups = _groups.groupBy();
    await _groups.update("Text = \`\` + X").toJson();
    _groups.toRows();
    // The long text sets off a sweep, which passes through the deepest array.
    const _deepest = _row.update(Array(5000).fill("X = repeat(X, 1)"));
    _deepest.update("S = S.repeat(50000000)").head(1);
    println("all", "read");
  `);
  await expect(workbench.console).toHaveText("all read");
});
