import { expect, test } from "vitest";
import { createPageRig } from "../../worker/testing/page-rig.ts";

const SAY = "const say = (value) => println(value?.[Symbol.toStringTag] ?? 'plain', JSON.stringify(value));";

test.each([
  ["dateField", '"2024-01-02"', "2024-01-02", "2024-03-04T00:00:00", 'Temporal.PlainDate "2024-03-04"'],
  [
    "dateField",
    '"2024-01-02T14:30:00Z"',
    "2024-01-02T14:30:00",
    "2024-03-04T09:00:00",
    'Temporal.Instant "2024-03-04T09:00:00Z"',
  ],
  [
    "dateField",
    '"2024-01-02T09:30:00 America/New_York"',
    "2024-01-02T09:30:00",
    "2024-07-04T09:30:00",
    'Temporal.ZonedDateTime "2024-07-04T09:30:00-04:00[America/New_York]"',
  ],
  [
    "dateField",
    '"2024-01-02T09:30:00-05:00[America/New_York]"',
    "2024-01-02T09:30:00",
    "2024-07-04T09:30:00",
    'Temporal.ZonedDateTime "2024-07-04T09:30:00-04:00[America/New_York]"',
  ],
  ["dateField", "new Date(0)", "1970-01-01T00:00:00", "2024-03-04T09:00:00", 'plain "2024-03-04T09:00:00.000Z"'],
  ["dateField", "null", null, "2024-03-04T00:00:00", 'Temporal.PlainDate "2024-03-04"'],
  ["datePicker", "null", null, "2024-03-04T00:00:00", 'Temporal.Instant "2024-03-04T00:00:00Z"'],
  ["calendar", 'null, minValue: "2024-01-01"', null, "2024-03-04T00:00:00", 'Temporal.Instant "2024-03-04T00:00:00Z"'],
  [
    "datePicker",
    'null, placeholderValue: "2024-01-01"',
    null,
    "2024-03-04T00:00:00",
    'Temporal.PlainDate "2024-03-04"',
  ],
  ["timeField", '"09:30"', "09:30:00", "10:15:00", 'Temporal.PlainTime "10:15:00"'],
  ["timeField", '"2024-01-02T14:30:00Z"', "14:30:00", "10:15:00", 'Temporal.Instant "2024-01-02T10:15:00Z"'],
  [
    "dateRangePicker",
    '{ start: "2024-01-02", end: "2024-01-05" }',
    { start: "2024-01-02", end: "2024-01-05" },
    { start: "2024-02-01T00:00:00", end: "2024-02-03T00:00:00" },
    'plain {"start":"2024-02-01","end":"2024-02-03"}',
  ],
])("%s with %s crosses as text and comes back typed", async (type, value, shown, typed, line) => {
  const page = await createPageRig();
  await page.run(`${SAY} app = ui.${type}({ value: ${value}, onChange: say });`);
  const [field] = page.nodes(type);
  expect(field.props.value).toEqual(shown);
  await page.emit(field, "onChange", typed);
  expect(await page.lines()).toEqual([line]);
});

test("a field that was emptied keeps its type and zone, in which its limits show too", async () => {
  const page = await createPageRig();
  await page.run(`app = ui.component(() => {
    const [value, onChange] = ui.useState("2024-01-02T09:30:00 Asia/Tokyo");
    return [ui.dateField({ value, onChange, minValue: "2024-01-01T00:00:00Z" }), String(value)];
  })();`);
  await page.emit(page.nodes("dateField")[0], "onChange", null);
  expect(page.nodes("dateField")[0].props).toMatchObject({ value: null, minValue: "2024-01-01T09:00:00" });
  await page.emit(page.nodes("dateField")[0], "onChange", "2024-05-06T07:00:00");
  expect(page.text()).toContain("2024-05-06T07:00:00+09:00[Asia/Tokyo]");
});

test.each([
  ['{ value: 0.256, formatOptions: { style: "percent" } }', "26%"],
  ["{ value: 9007199254740993n }", "9,007,199,254,740,993"],
  ['{ value: ["a", "b", "c"] }', "a, b, and c"],
  ["{ value: { start: 1000, end: 2000 } }", "1,000 – 2,000"],
  ['{ value: parseInstant("2024-01-02T23:30:00Z"), formatOptions: { dateStyle: "medium" } }', "Jan 2, 2024"],
  ["{ value: null }", ""],
])("labeledValue(%s)", async (props, text) => {
  const page = await createPageRig();
  await page.run(`app = ui.labeledValue(${props});`);
  expect(page.nodes("labeledValue")[0].props.value).toBe(text);
});

test.each([
  ["ui.tabs(null, { selectedKey: 1 })", "at least one ui.tab"],
  ["ui.button({ on_press() {} })", "Did you mean onPress?"],
  ["ui.picker({ selected_key: 1 })", "Did you mean selectedKey?"],
  ["ui.link({ onClick() {} })", "ui.link has no event onClick. It has onPress, onFocus,"],
  ["ui.dateField({ onchange() {} })", "It has onChange, onOpenChange,"],
  ["ui.checkbox({ onChange: 5 })", "onChange of ui.checkbox takes a function"],
  ['ui.slider("Size", { maxValue: 5 })', "takes one object of props"],
  ["ui.icon()", "needs a name"],
  ['ui.dialogTrigger(ui.button("Open"))', "needs two children"],
  ['ui.dateField({ value: "09:30" })', "as a date for ui.dateField"],
  ["ui.timeField({ minValue: 5 })", "as a time for ui.timeField"],
  ['ui.timeField({ granularity: "day" })', "granularity"],
  ['ui.dateRangePicker({ value: "2024-01-02" })', "{ start, end }"],
])("%s fails at the call", async (call, message) => {
  const page = await createPageRig();
  await expect(page.run(call)).rejects.toThrow(message);
});

test("a Date shows in UTC, and a plain object is no child", async () => {
  const page = await createPageRig();
  await page.run("date = ui.text(new Date(0)); row = ui.component(() => ({ Price: 1 }))();");
  expect([page.text("date"), page.text("row")]).toEqual([
    "1970-01-01T00:00:00.000Z",
    expect.stringContaining("cannot be a plain object"),
  ]);
});
