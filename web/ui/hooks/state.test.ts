import { expect, test } from "vitest";
import { createPageRig } from "../../worker/testing/page-rig.ts";

/** A link is the simplest element with a handler. */
const PRELUDE = `const press = (onPress) => ui.link({ href: "https://example.test", onPress }); const log = []; const take = () => println(log.splice(0).join());`;

async function start(script) {
  const page = await createPageRig();
  await page.run(PRELUDE + script);
  const press = (index = 0) => page.emit(page.nodes("link")[index], "onPress");
  /** What the script has logged since the last time. */
  const take = async () => {
    await page.run("take()");
    return (await page.lines()).at(-1);
  };
  return { ...page, press, take };
}

test("setters apply in order with one render, are stable, and render nothing for an equal value", async () => {
  const page = await start(`
    const setters = new Set();
    app = ui.component(() => {
      const [n, set] = ui.useState(() => (log.push("initial"), 1));
      log.push("render " + n + " " + setters.add(set).size);
      return [press(() => { set(n + 1); set((latest) => latest * 10); log.push("sees " + n); }), press(() => set(n))];
    })();`);
  await page.press(0);
  await page.press(1);
  expect(await page.take()).toBe("initial,render 1 1,sees 1,render 20 1");
});

test("a change renders its owner and descendants, but not a memo with equal arguments, unless its context changed", async () => {
  const page = await start(`
    const Theme = ui.createContext("plain");
    const leaf = (name, options, read = () => "") => ui.component((props) => void log.push(name + props.n + read()), options);
    const [plain, memo, reader] = [leaf("plain"), leaf("memo", { memo: true }), leaf("reader", { memo: true }, () => ui.useContext(Theme))];
    const owner = ui.component(() => {
      const [n, set] = ui.useState(0);
      return [press(() => set(n + 1)), plain({ n: 0 }), memo({ n: n >> 1 }), Theme(reader({ n: 0 }), { value: n ? "dark" : "light" }), reader({ n: 9 })];
    });
    app = ui.component(() => (log.push("root"), owner()))();`);
  expect(await page.take()).toBe("root,plain0,memo0,reader0light,reader9plain");
  await page.press();
  expect(await page.take()).toBe("plain0,reader0dark");
  await page.press();
  expect(await page.take()).toBe("plain0,memo1");
});

test("effects run children first, cleanups before effects, by their dependencies, and on unmount", async () => {
  const page = await start(`
    const note = (name, dependencies) => ui.useEffect(() => (log.push("+" + name), () => log.push("-" + name)), dependencies);
    const child = ui.component(() => note("child", []));
    app = ui.component(() => {
      const [n, set] = ui.useState(0);
      note("always");
      note("nested", [[n >> 1], { a: 1 }]);
      return [press(() => set(n + 1)), n < 2 && child()];
    })();`);
  expect(await page.take()).toBe("+child,+always,+nested");
  await page.press();
  expect(await page.take()).toBe("-always,+always");
  await page.press();
  expect(await page.take()).toBe("-child,-always,-nested,+always,+nested");
  await page.run("app = 5");
  expect(await page.take()).toBe("-always,-nested");
});

test("a keyed child keeps its state when it moves, and an unkeyed one keeps its position's", async () => {
  const page = await start(`
    app = ui.component(() => {
      const [isFlipped, flip] = ui.useBoolean();
      const item = ui.component(({ name }) => name + ui.useRef(name).current);
      const names = isFlipped ? ["b", "a"] : ["a", "b"];
      return [press(flip.toggle), names.map((name) => item({ name, key: name })), names.map((name) => item({ name }))];
    })();`);
  await page.press();
  expect(page.text()).toBe("|bb|aa|ba|ab");
});

test("useMemo and useCallback last until a dependency changes", async () => {
  const page = await start(`
    const callbacks = new Set();
    app = ui.component(() => {
      const [n, set] = ui.useState(0);
      ui.useMemo(() => log.push(n), [n >> 1]);
      return [press(() => set(n + 1)), callbacks.add(ui.useCallback(() => n, [n >> 1])).size];
    })();`);
  for (let count = 0; count < 3; count++) await page.press();
  expect([await page.take(), page.text()]).toEqual(["0,2", "|2"]);
});

test.each([
  ["n === 1 && ui.useRef()", "This render used 2 hooks, and the first used 1."],
  ["n === 1 && JSON.nothing()", "Line 4: JSON.nothing is not a function"],
  ["n === 1 && [() => 1]", "A child cannot be a function."],
  ["n === 1 && ui.useMemo(() => 1)", "useMemo takes its dependencies as an array"],
  ["n === 1 && Array(300_000).fill('x')", "A panel can hold 200,000"],
])("a render that goes wrong shows in its own panel, and can recover: %s", async (body, message) => {
  const page = await start(`
    app = ui.component(() => {
      const [n, set] = ui.useState(0); step = () => set((latest) => latest + 1);
      return [n, ${body}];
    })();
    other = ui.component(() => "fine")();`);
  await page.run("step()");
  expect([page.text(), page.text("other")]).toEqual([expect.stringContaining(message), "fine"]);
  await page.run("step()");
  expect(page.text()).toBe("2");
});

test("a handler's error leaves the view, and endless renders are stopped", async () => {
  const page = await start(`
    app = ui.component(() => ["intact", press(() => { throw new Error("pressed"); })])();
    endless = ui.component(() => { const [n, set] = ui.useState(0); ui.useEffect(() => set(n + 1)); })();
    deep = ui.component(function again() { return ui.component(again)(); })();`);
  await page.press();
  expect([page.text(), (await page.lines()).at(-1)]).toEqual(["intact|", "Line 2: pressed"]);
  expect([page.text("endless"), page.text("deep")]).toEqual([
    expect.stringMatching(/100 times in a row/),
    expect.stringMatching(/400 deep/),
  ]);
});

test.each([
  ["the body", "made(n)", [1, 1, 1]],
  ["useMemo", "ui.useMemo(() => made(n), [n >> 1])", [1, 1, 1]],
  ["an effect", "ui.useEffect(() => void made(n), [n >> 1])", [1, 1, 1]],
  ["a state's initializer", "ui.useState(() => made(n))", [1, 1, 1]],
  ["an updater", "act = () => setTable(() => made(n))", [0, 1, 1]],
  ["a plain handler", "act = () => setTable(made(n))", [0, 0, 0]],
  [
    "a handler in useLivenessScope",
    "act = ui.useLivenessScope(() => { made(-1); setTable(made(n)); }, [n])",
    [0, 1, 1],
  ],
])("a ticking table made in %s lives as long as it should", async (_, use, counts) => {
  const page = await start(`
    const made = () => timeTable("PT1S");
    let act = () => {};
    app = ui.component(() => {
      const [n, set] = ui.useState(0);
      const [table, setTable] = ui.useState(null);
      ${use};
      return press(() => { act(); set(n + 1); });
    })();`);
  const seen = [page.stats().nodes];
  for (let count = 0; count < 2; count++) {
    await page.press();
    seen.push(page.stats().nodes);
  }
  await page.run("app = null");
  expect([...seen, page.stats().nodes]).toEqual([...counts, 0]);
});

test("state keeps a static table from a plain handler, and a failed render releases nothing that was showing", async () => {
  const page = await start(`
    app = ui.component(() => {
      const [table, set] = ui.useState(null);
      const live = timeTable("PT1S");
      if (table?.size === 2) throw new Error("two");
      shown = live;
      return [table?.size, press(() => set(emptyTable((table?.size ?? 0) + 1)))];
    })();`);
  await page.press();
  expect(page.text()).toBe("1|");
  await page.press();
  await page.run("log.push(shown.size)");
  expect([page.text(), page.stats().nodes, await page.take()]).toEqual(["Line 5: two", 1, "1"]);
});

test.each([
  ["a scope returns", "app = livenessScope(() => ui.flex(made()))"],
  [
    "a handler puts in state",
    "app = ui.component(() => { const [shown, set] = ui.useState(); return shown ?? press(() => set(ui.flex(made()))); })()",
  ],
])("an element that %s keeps its static table", async (_, script) => {
  const page = await start(`const made = () => { const t = emptyTable(3); peek = () => t.size; return t; }; ${script}`);
  if (page.nodes("link").length > 0) await page.press();
  await page.run("log.push(peek())");
  expect(await page.take()).toBe("3");
});

test("while renders fail, a state keeps its shown value and its latest, and none between", async () => {
  const page = await start(`
    const counter = ui.component(() => {
      const [table, set] = ui.useState(() => timeTable("PT1S"));
      step = () => set(() => timeTable("PT1S"));
      return table.size;
    });
    let isBroken = false;
    const guard = ui.component(() => { const [, set] = ui.useState(); wake = () => set({}); if (isBroken) throw "broken"; });
    app = ui.flex(guard(), counter());`);
  await page.run("isBroken = true; wake()");
  for (let count = 0; count < 5; count++) await page.run("step()");
  expect([page.text(), page.stats().nodes]).toEqual([expect.stringContaining("broken"), 2]);
  await page.run("isBroken = false; wake()");
  expect([page.text(), page.stats().nodes]).toEqual(["1", 1]);
});

test("useExecutionContext runs a function in a context", async () => {
  const page = await start(`
    const report = ExecutionContext.create({ name: "report" });
    app = ui.component(() => { const run = ui.useExecutionContext(report); return press(() => run(() => log.push(getExecCtx().name))); })();`);
  await page.press();
  expect(await page.take()).toBe("report");
});

test.each([
  ["a box", "ui.flex(list, field)"],
  ["a component's array", "[list, field]"],
  ["a provider", "Theme(list, field, { value: 1 })"],
  ["a tab", "ui.tabs(ui.tab(list, field))"],
  ["an array that it starts", "list.length === 0 ? field : [field, list]"],
])("an input in %s keeps its identity while a list beside it grows", async (_place, content) => {
  const page = await start(`
    const t = timeTable("PT1S").view("X = i");
    const Theme = ui.createContext(0);
    app = ui.component(() => {
      const [list, field] = [ui.useColumnData(t, []).map((x) => ui.text(x)), ui.textField()];
      return ${content};
    })();`);
  const [{ id }] = page.nodes("textField");
  await page.advance("PT1S");
  expect([page.nodes("text").length, page.nodes("textField")[0].id]).toEqual([2, id]);
});

test("siblings with one key have a state each, in their order", async () => {
  const page = await start(`
    const item = ui.component(({ name }) => name + ui.useRef(name).current);
    app = ui.component(() => {
      const [isLong, set] = ui.useBoolean();
      const names = isLong ? ["new", "a", "b"] : ["a", "b"];
      return [press(set.on), names.map((name) => item({ name, key: name.length }))];
    })();`);
  await page.press();
  expect(page.text()).toBe("|newnew|aa|bb");
});
