// Python's components and figures, as the page sees them. All tests share one runtime, since Python starts slowly.

import { readFileSync } from "node:fs";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { dedent } from "../script/python/testing/python-rig.ts";
import { COMPONENTS } from "../ui/components/components.ts";
import { ui } from "../ui/ui.ts";
import { createPageRig } from "./testing/page-rig.ts";

const SECOND = 1_000_000_000n;

/** Constants stay, for the functions of tables that tick until they are collected. */
const START = `
for _name in [name for name in globals() if not name.startswith("__") and not name.isupper()]:
    del globals()[_name]
import time
from deephaven import empty_table, new_table, time_table, ui
from deephaven.plot import *
_t = new_table({"Sym": ["A", "B", None], "N": [1, None, 3], "Price": [1.5, 2.0, 30.25]})
`;

let page = null;
let close = null;
const run = (source) => page.run(dedent(source));
const failureOf = (source) =>
  run(source).then(
    () => "no failure",
    ({ message }) => message,
  );
const press = (index = 0) => page.emit(page.nodes("button")[index], "onPress", { type: "press", shiftKey: true });

/** What has been printed since the last call. */
async function printed() {
  const lines = await page.lines();
  for (const message of page.messages) if (message.type === "log") message.entries = [];
  return lines;
}

async function viewport(node = page.nodes("table")[0]) {
  await page.send({ type: "subscribe", panel: node.props.table.source, viewport: { firstRow: 0, rowCount: 50 } });
  return page.messages.findLast(({ type }) => type === "viewport").content;
}

beforeAll(async () => {
  page = await createPageRig("/", { language: "python", onFinished: (end) => (close = end) });
  await run(START);
}, 60_000);
beforeEach(async () => {
  await run(START);
  await page.go("/");
  await printed();
});
afterAll(() => close());

test("ui has all that TypeScript's has, and each function has hints and a docstring", async () => {
  await run(`
    import inspect
    from deephaven.ui import *
    for name in ui.__all__:
        if inspect.isfunction(member := getattr(ui, name)):
            assert member.__doc__, name
    print(" ".join(name.replace("_", "").lower() for name in dir(ui)))
    print(inspect.signature(ui.button).parameters["variant"])
    print(sum("props" in inspect.signature(getattr(ui, name)).parameters for name in ui.components.__all__))`);
  const [names, variant, count] = await printed();
  expect(Object.keys(ui).filter((name) => !names.split(" ").includes(name.toLowerCase()))).toEqual([]);
  expect(variant).toBe("variant: Literal['accent', 'negative', 'primary', 'secondary'] | None = None");
  expect(Number(count)).toBe(Object.keys(COMPONENTS).length);
});

test("children may be any iterable, props are snake_case, and None is empty only for a controlled value", async () => {
  await run(`
    app = ui.flex(
        map(ui.text, "ab"), (ui.text(n) for n in range(2)), None, False,
        ui.picker("x", selected_key=None, label=None, aria_label="Pick", UNSAFE_style={"fontWeight": 600}),
        ui.labeled_value(2.5, "Rate"), ui.icon("search"), ui.inline_alert(heading="H", content="C"),
        ui.html.p("hi", class_name="note", data_row_id=1), ui.link("go", to={"path": "/a", "query_params": {"k_k": "1"}}),
        direction="column", margin_top=8, colour="red")`);
  expect(page.text()).toMatch(/^a\|b\|0\|1\|/);
  expect(page.nodes("flex")[0].props).toEqual({ direction: "column", marginTop: 8 });
  const { props } = page.nodes("picker")[0];
  expect(props).toMatchObject({ selectedKey: null, "aria-label": "Pick", UNSAFE_style: { fontWeight: 600 } });
  expect(props).not.toHaveProperty("label");
  expect(page.nodes("labeledValue")[0].props).toMatchObject({ value: "2.5", label: "Rate" });
  expect(page.nodes("html")[0].props).toMatchObject({ className: "note", "data-row-id": 1 });
  expect(page.nodes("link")[0].props.url).toBe("/a?k_k=1");
  expect(await printed()).toEqual([expect.stringContaining("ui.flex has no prop colour, and ignores it.")]);
});

test.each([
  ["ui.button(onPress=print)", "ui.button has no prop onPress. Did you mean on_press?"],
  ["ui.badge('a', varient='info')", "ui.badge has no prop varient. Did you mean variant?"],
  ["ui.text({'a': 1})", "A child cannot be a dict."],
  ["ui.use_state(0)", "use_state can be called only in the body of a component"],
  ["ui.table(_t, on_selection_change=print)", "on_selection_change needs always_fetch_columns"],
  ["ui.TableAgg('Sum', cols='N', ignore_cols='N')", "takes cols or ignore_cols"],
  ["ui.route(path='a', index=True)", "ValueError: A route cannot have both"],
  ["ui.toast('x')", "ui.use_render_queue()"],
  ["Figure().plot_xy('S', _t, x='N', y='N', y_low='N')", "Give both y_low and y_high"],
  ["Figure().plot_xy('S', _t, x='N', y='N', x_time_axis=True)", "x_time_axis=True does not suit"],
  ["Figure().x_axis(color='red')", "x_axis cannot take color"],
  ["Figure().chart_legend(visible=False)", "figures have no chart_legend"],
  ["Color.of_rgb(1, 2, 3, 4)", "cannot take alpha"],
])("%s is refused in Python's words", async (source, message) => {
  expect(await failureOf(source)).toContain(message);
});

test("values keep their identity and type in state, refs, memos, contexts and props", async () => {
  await run(`
    items, theme = [1], ui.create_context(3.0)
    seen = []

    @ui.component
    def child(given, *, whole, nothing):
        return repr((given is items, whole, nothing, ui.use_context(theme)))

    @ui.component
    def parent():
        held, set_held = ui.use_state(items)
        rate, set_rate = ui.use_state(2.0)
        is_on, flag = ui.use_boolean()
        memo = ui.use_memo(lambda: (2.0, object()), [[1, {"a": 2}], len(held) > 1])
        seen.append((set_held, flag.toggle, ui.use_ref(), ui.use_navigate(), memo))

        def grow():
            held.append(2)
            set_held(held)

        return [
            ui.button(on_press=lambda: (set_rate(lambda old: old * 2), flag.toggle())), ui.button(on_press=grow),
            repr((held, rate, is_on)), child(held, whole=1.0, nothing=None, key="k"),
            theme(child((), whole=10**20, nothing=0), value=None),
        ]

    app = parent()`);
  expect(page.text()).toBe("||([1], 2.0, False)|(True, 1.0, None, 3.0)|(False, 100000000000000000000, 0, None)");
  await press(0);
  await press(1);
  expect(page.text()).toContain("([1, 2], 4.0, True)");
  await run("print([[a is b for a, b in zip(seen[0], later)] for later in seen[1:]])");
  expect(await printed()).toEqual(["[[True, True, True, True, True], [True, True, True, True, False]]"]);
});

test("memo skips renders, keys move state, and a component defined in another keeps its state", async () => {
  await run(`
    @ui.component(memo=True)
    def still(names):
        print("still")

    @ui.component(memo=lambda old, new: old["n"] // 2 == new["n"] // 2)
    def halves(n):
        print("halves", n)

    @ui.component
    def parent():
        n, set_n = ui.use_state(0)

        @ui.component
        def cell(name):
            return ui.use_state(f"{name}{n}")[0]

        cells = [cell(name, key=name) for name in ("ab" if n % 2 == 0 else "bca")]
        return cells, still(["x"]), halves(n), ui.button(on_press=lambda: set_n(n + 1))

    app = parent()`);
  await press();
  expect(page.text()).toBe("b0|c1|a0|");
  await press();
  expect(await printed()).toEqual(["still", "halves 0", "halves 2"]);
});

test("a callback gets as many arguments as it takes, as plain dicts and the package's times", async () => {
  await run(`
    import datetime
    app = ui.flex(
        ui.button(on_press=lambda: print("none")), ui.button(on_press=lambda e=1: print(e)), ui.button(on_press=print),
        ui.date_picker(value=datetime.date(2024, 7, 4), on_change=lambda day: print(type(day).__name__, day)),
        ui.table(_t, context_header_menu=lambda: {"title": "Say", "action": lambda at: print(at["column_name"])}))`);
  for (const index of [0, 1, 2]) await press(index);
  expect(page.nodes("datePicker")[0].props.value).toBe("2024-07-04");
  await page.emit(page.nodes("datePicker")[0], "onChange", "2024-07-05");
  await page.emit(page.nodes("table")[0], "onHeaderMenu", { ticket: 1, stamp: 0, key: null, column: "N" });
  await page.emit(page.nodes("table")[0], "onMenuAction", 1, 0);
  const event = "{'type': 'press', 'shiftKey': True}";
  expect(await printed()).toEqual(["none", event, event, "LocalDate 2024-07-05", "N"]);
});

test("handlers and effects may block while tables tick, and threads may set state", async () => {
  await run(`
    import threading
    _ticks = time_table("PT1S").count_by("N")

    @ui.component
    def slow():
        word, set_word = ui.use_state("new")
        queue = ui.use_render_queue()

        def load():
            time.sleep(1)
            set_word("loaded")
            ui.toast("Ready")
            return lambda: print("cleaned")

        def save():
            set_word("saving")
            time.sleep(2)
            set_word("saved")
            threading.Timer(1, set_word, ["later"]).start()
            threading.Timer(1, queue, [lambda: ui.toast("Queued")]).start()

        ui.use_effect(load, [])
        return word, ui.use_cell_data(_ticks, 0), ui.button(on_press=save)

    app = slow()`);
  await page.advance(SECOND + SECOND / 2n);
  expect(page.text()).toMatch(/^loaded\|\d\|\|Ready$/);
  await press();
  const before = page.text();
  await page.advance(SECOND);
  expect(page.text()).toMatch(/^saving/);
  expect(page.text()).not.toBe(before);
  await page.advance(3n * SECOND);
  expect(page.text()).toMatch(/^later.*Queued$/);
  await run("app = slow(key=2)");
  await run("del app");
  await page.advance(2n * SECOND);
  expect(await printed()).toEqual(["cleaned", "cleaned"]);
});

test("an error in a render or a handler has the script's line and frames", async () => {
  await run(`
    def divide(n):
        return 1 / n

    @ui.component
    def broken():
        return ui.use_memo(lambda: divide(0), [])

    app = broken()
    other = ui.button(on_press=lambda: {}["k"])`);
  expect(page.text()).toMatch(/ZeroDivisionError: division by zero.*line 6, in broken.*line 2, in divide/s);
  expect(page.text()).toMatch(/^Line 2: Zero/);
  expect(page.text()).not.toContain("tickpad");
  await page.emit(page.nodes("button", "other")[0], "onPress", {});
  expect((await printed()).at(-1)).toMatch(/^Line 9: KeyError: 'k'/);
});

test("the hooks of tables give Python's values, and follow the ticks", async () => {
  await run(`
    _live = time_table("PT1S").update("X = ii - 1.0").where("X >= 0").tail(1)

    @ui.component
    def data():
        heard, set_heard = ui.use_state(0)
        ui.use_table_listener(_live, lambda update, _: set_heard(heard + len(update.added()["X"])), [])
        row = ui.use_row_list(_live, "wait")
        return [
            repr((ui.use_table_data(_t), ui.use_row_data(_t), ui.use_column_data(_t), ui.use_cell_data(None))),
            ui.use_table_data(_t, transform=lambda columns, is_sentinel: len(columns["N"])),
            row if row == "wait" else f"{row[0].year} {row[1]}", heard,
        ]

    app = data()
    frame = ui.component(lambda: ui.use_table_data(_t, None, lambda frame, _: frame.iloc[0]))()`);
  expect(page.text()).toBe(
    "({'Sym': ['A', 'B', None], 'N': [1, None, 3], 'Price': [1.5, 2.0, 30.25]}, {'Sym': 'A', 'N': 1, 'Price': 1.5}, ['A', 'B', None], None)|3|wait|0",
  );
  expect(page.text("frame")).toContain("It gets a DataFrame only after the script has imported pandas.");
  await page.advance(3n * SECOND);
  const [, last, heard] = /2024 (\d)\.0\|(\d)$/.exec(page.text());
  expect(Number(heard)).toBe(Number(last) + 1);
});

test("a table in a container in state stays live until the state changes", async () => {
  await run(`
    import dataclasses
    _source = time_table("PT1S")
    made = []

    @dataclasses.dataclass
    class Choice:
        tables: dict

    @ui.component
    def chooser():
        choice, set_choice = ui.use_state(None)

        def choose(event):
            made.append(_source.update("X = ii"))
            set_choice(Choice({"a": [made[-1]]}))

        data = ui.use_table_data(choice and choice.tables["a"][0])
        return ui.button(on_press=ui.use_liveness_scope(choose, [])), data and "rows"

    app = chooser()`);
  await press();
  await press();
  await page.advance(2n * SECOND);
  expect(page.text()).toBe("|rows");
  await run("print([repr(table)[:14] for table in made])");
  expect(await printed()).toEqual(["['Table (failed ', 'Table(ticking,']"]);
});

test("the conditions of formats see the caller's locals, as they are in each render", async () => {
  await run(`
    @ui.component
    def marked():
        least, set_least = ui.use_state(2.0)
        rules = [
            ui.TableFormat(cols="Price", if_="Price >= least", value="0.000"),
            ui.TableFormat(cols="N", mode=ui.TableDatabar(), background_color=ui.TableHeatmap(gradient="viridis")),
        ]
        grid = ui.table(_t.where("Price < least * 100"), format_=rules, aggregations=ui.TableAgg("Sum"))
        return grid, ui.button(on_press=lambda: set_least(30))

    app = marked()`);
  const marks = async () => (await viewport()).cells[2].map((text) => /\.\d{3}$/.test(text));
  expect(await marks()).toEqual([false, true, true]);
  await press();
  expect(await marks()).toEqual([false, false, true]);
});

test("the router shows components, with their params, and navigates", async () => {
  await run(`
    @ui.component
    def shelf():
        navigate, set_sort = ui.use_navigate(), ui.use_set_query_param("sort")
        return [
            repr((ui.use_params(), ui.use_path(), ui.use_query_params(), ui.use_query_param("sort", []))),
            ui.use_url_components().fragment,
            ui.button(on_press=lambda: navigate("/shelves/9/top", {"k": ["1", "2"]}, "end")),
            ui.button(on_press=lambda: set_sort("up")),
        ]

    app = ui.router(
        ui.route(ui.route(path="{shelf_id}/{part?}", element=shelf), path="shelves"),
        ui.route(index=True, element=lambda: "home"),
        ui.route(path="*", element=ui.component(lambda: ui.use_params()["*"])))`);
  expect(page.text()).toBe("home");
  await page.go("/no/where");
  expect(page.text()).toBe("no/where");
  await page.go("/shelves/7");
  expect(page.text()).toContain("({'shelf_id': '7'}, '/shelves/7', {}, [])");
  await press(0);
  await press(1);
  expect(page.text()).toContain("'part': 'top'}, '/shelves/9/top', {'k': ['1', '2'], 'sort': ['up']}, ['up'])|end");
});

async function picture(panel = "chart") {
  const { source } = page.nodes("figure", panel)[0].props.figure;
  await page.send({ type: "plot", source, view: { width: 400, height: 300, zooms: [] } });
  return page.messages.findLast(({ type }) => type === "figure").picture;
}

test("figures take tables, lists and functions, and the package's looks", async () => {
  await run(`
    chart = (
        Figure(2, 1).figure_title("All", Colors.TEAL, Font("Courier", FontStyle.BOLD, 14))
        .plot_xy("Lists", None, [1, 2.5], None, None, range(2)).line(style=LineStyle(2, dash_pattern=[6, 3]))
        .point(color=Color.of_rgb(255, 0, 0), shape=Shape.DIAMOND).y_axis(label="Y", format_pattern="0.0")
        .plot_xy("Curve", function=lambda x: x * 2).reference_line(y=1, label="One")
        .new_chart(row=1, col=0).plot_cat("Bars", _t, "Sym", "Price").axes(plot_style=PlotStyle.STACKED_BAR)
        .chart_title(title="Prices").show())
    more = [
        Figure().plot_xy_hist("H", _t, "Price", 0, 40, 4), Figure().plot_cat_hist("C", _t, "Sym").horizontal(),
        Figure().plot_pie("P", category=["a", "b"], y=(1, 2)), Figure().plot_box("B", _t, "Sym", "Price"),
        Figure().plot_bubble("U", _t, "N", "Price", size="Price"), Figure().plot_heatmap("M", _t, "Sym", "N", y_bin=1),
        Figure().plot_treemap("T", _t, path="Sym", value="Price").x_twin().y_twin("y").twin(dim=0),
        Figure().plot_xy("W", time_table("PT1S").update("Y = ii"), x="Timestamp", y="Y", x_time_axis=True)
        .x_axis(business_time=True, window="PT1M").y_axis(transform=axis_transform("log")),
    ]`);
  const { title, charts } = await picture();
  expect(title).toMatchObject({ text: "All", color: 0x008080, family: "monospace", style: "BOLD", size: 14 });
  expect(charts[0].series[0].look).toMatchObject({ lineStyle: "DASHED", lineWidth: 2, pointColor: 0xff0000 });
  expect(charts.map(({ series }) => series.map(({ name, mark }) => `${name} ${mark}`))).toEqual([
    ["Lists LINE", "Curve LINE"],
    ["Bars STACKED_BAR"],
  ]);
});

test("a chart's press gives a dict, whose filter selects rows and which highlights the mark", async () => {
  await run(`
    @ui.component
    def linked():
        event, set_event = ui.use_state(None)
        bars = Figure().plot_cat("S", _t, "Sym", "Price").on_press(set_event).highlight(event).show()
        return bars, event and f"{event['x']} {_t.where(event['filter']).size}"

    app = linked()`);
  const select = async (selection) => {
    await picture("app");
    const { source } = page.nodes("figure")[0].props.figure;
    await page.send({ type: "selectInChart", source, gesture: { cell: 0, type: "press", value: 2, selection } });
  };
  await select({ type: "press", series: "S", x: ["B"], y: null });
  expect(page.text()).toBe("|B 1");
  expect((await picture("app")).charts[0].highlight).toMatchObject({ x: ["B"] });
  await select(null);
  expect(page.text()).toBe("");
});

test("an element that JavaScript has collected is built again, and a failed effect leaves the view", async () => {
  await run(`kept = [ui.button("Old", on_press=lambda: print("pressed"))]`);
  await new Promise((resolve) => setImmediate(resolve));
  globalThis.gc();
  await run(`
    assert kept[0]._made.deref() is None
    app = ui.component(lambda: ui.use_effect(lambda: 1 / 0, []) or kept)()`);
  await press();
  expect(await printed()).toEqual([expect.stringMatching(/^Line 2: ZeroDivisionError/), "pressed"]);
});

test.each([
  ["python-wind-farm", "output", /^$/],
  ["python-deliveries", "minutes", /^(Van \d was \d+ minutes late in \w+\.\n?)*$/],
  ["python-bike-share", "app", /^$/],
])("the gallery's %s runs and ticks", async (name, panel, output) => {
  await page.run(readFileSync(new URL(`../../public/examples/${name}.py`, import.meta.url), "utf8"));
  await page.advance(3n * SECOND);
  const before = await picture(panel);
  await page.advance(3n * SECOND);
  expect(await picture(panel)).not.toEqual(before);
  await run("if 'stop' in globals(): stop.set(); handle.stop()");
  expect((await printed()).join("\n")).toMatch(output);
});

test("rendering again and again leaves nothing behind in either heap", { timeout: 120_000 }, async () => {
  await run(`
    import gc
    from tickpad._runtime.references import held

    @ui.component
    def leaf(n):
        own, set_own = ui.use_state([])
        ref, rows, queue = ui.use_ref(), [], ui.use_render_queue()
        # Each of these leads back to what holds it.
        rows.append(ui.action_button(on_press=lambda: (set_own(rows), queue, ref)))
        ref.current = rows
        ui.use_effect(lambda: set_own([set_own, ref]), [])
        ui.use_liveness_scope(lambda: rows, [])
        return rows, ui.table(ui.use_memo(lambda: _t.where(f"N > {n}"), [n]), format_=ui.TableFormat(if_="N > n", color="red"))

    @ui.component
    def churn():
        n, set_n = ui.use_state(0)
        return ui.button(on_press=lambda: set_n(n + 1)), leaf(n, key=n)

    app = churn()`);
  const measure = async (renders) => {
    for (let count = 0; count < renders; count++) await press();
    page.messages.splice(
      0,
      page.messages.length,
      page.messages.findLast(({ type }) => type === "widget"),
    );
    // What one collector frees lets the other free more.
    for (let round = 0; round < 6; round++) {
      await new Promise((resolve) => setImmediate(resolve));
      globalThis.gc();
      await new Promise((resolve) => setImmediate(resolve));
      await run("gc.collect()");
    }
    await run("print(len(held), len(gc.get_objects()))");
    const [held, objects] = (await printed()).at(-1).split(" ").map(Number);
    return { held, objects, tables: page.stats().nodes };
  };
  const first = await measure(20);
  const second = await measure(100);
  expect(second.held).toBeLessThanOrEqual(first.held);
  expect(second.objects).toBeLessThan(first.objects + 100);
  expect(second.tables).toBeLessThanOrEqual(first.tables);
});
