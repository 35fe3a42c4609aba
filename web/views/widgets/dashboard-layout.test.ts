import { expect, test } from "vitest";
import { createPageRig } from "../../worker/testing/page-rig.ts";
import { arrangeRoot, dashboardLayout } from "./dashboard-layout.ts";

async function rendered(source) {
  const page = await createPageRig();
  await page.run(`const { row, column, stack, dashboard } = ui;
    const P = ui.component((title) => ui.panel("x", { title })); app = ${source}`);
  return page.tree();
}

const outline = (layout) =>
  layout.type === "stack"
    ? `[${layout.panels.map(({ props }) => props.title ?? "?")}]`
    : `${layout.type}(${layout.parts.map(outline)})`;

const layoutOf = async (source) => dashboardLayout((await rendered(`dashboard(${source})`))[0].children);

test.each([
  [`"text"`, "column([?])"],
  [`P("a")`, "column([a])"],
  [`row(P("a"), "text", stack(P("b"), "text"))`, "row([a],[?],[b,?])"],
  [`row(P("a"), column(P("b"), P("c")), stack(P("d")))`, "row(column([a]),column([b],[c]),column([d]))"],
  [`column(P("a"), row(P("b"), null))`, "column(row([a]),row([b]))"],
  [`ui.component(() => row(P("a")))()`, "row([a])"],
])("%s gets its missing layers", async (source, expected) => {
  expect(outline(await layoutOf(source))).toBe(expected);
});

test.each([
  [`row(stack({ width: 50 }), "a", "b")`, [50, 25, 25]],
  [`column(stack({ height: 30 }), row())`, [30, 70]],
  [`row(column({ width: 1 }), column({ width: 3, height: 90 }))`, [25, 75]],
  [`row(column({ width: 100 }), column({ width: -1 }))`, [50, 50]],
])("%s shares its length", async (source, shares) => {
  expect((await layoutOf(source)).shares).toEqual(shares);
});

test("a dashboard takes one child", async () => {
  await expect(rendered(`dashboard(P("a"), P("b"))`)).rejects.toThrow("takes one child, but got 2");
});

test("panels at the root share a stack, and cannot be mixed with anything else", async () => {
  const rootOf = async (children) => arrangeRoot(await rendered(`ui.component(() => [${children}])()`));
  expect(outline(dashboardLayout(await rootOf(`P("a"), P("b")`)))).toBe("column([a,b])");
  expect(await rootOf(`P("a"), "text"`)).toMatchObject([{ type: "error" }]);
});
