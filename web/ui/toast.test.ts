import { expect, onTestFinished, test } from "vitest";
import { createRuntime } from "../script/index.ts";
import { createPageRig } from "../worker/testing/page-rig.ts";

const toastsOf = (page, panel) => page.nodes("toast", panel).map(({ children }) => children[0]);

test("a toast belongs to the panel whose render, effect or handler calls it, and closes once", async () => {
  const page = await createPageRig();
  await page.run(`
    other = ui.component(() => {
      ui.toast("render");
      ui.useEffect(() => ui.toast("effect"), []);
    })();
    app = ui.button("Go", {
      onPress: () => ui.toast("press", { actionLabel: "Undo", onAction: () => println("undone"), onClose: () => println("closed") }),
    });`);
  await page.emit(page.nodes("button")[0], "onPress");
  expect([toastsOf(page, "other"), toastsOf(page)]).toEqual([["render", "effect"], ["press"]]);
  const [toast] = page.nodes("toast");
  for (const handler of ["onAction", "onClose", "onClose"]) await page.emit(toast, handler);
  expect(toastsOf(page)).toEqual([]);
  expect(await page.lines()).toEqual(["undone", "closed"]);
});

test("a handler may toast after an await, and nothing else may", async () => {
  const page = await createPageRig();
  await page.run(`app = ui.button("Go", { onPress: async () => { await sleep(10); ui.toast("late"); } });`);
  await page.emit(page.nodes("button")[0], "onPress");
  await page.advance("PT1S");
  expect(toastsOf(page)).toEqual(["late"]);
  await expect(page.run(`ui.toast("top")`)).rejects.toThrow("ui.useRenderQueue");
});

test("a listener toasts through the queue, whose setters make one render, and old toasts make way", async () => {
  const page = await createPageRig();
  await page.run(`
    const _ticks = timeTable("PT1S");
    renders = 0;
    closed = 0;
    app = ui.component(() => {
      const [count, setCount] = ui.useState(0);
      const queue = ui.useRenderQueue();
      renders++;
      ui.useTableListener(_ticks, () => {
        queue(() => setCount((n) => n + 1));
        queue(() => { setCount((n) => n + 1); ui.toast("tick", { onClose: () => closed++ }); });
      }, []);
      return count;
    })();`);
  for (let second = 0; second < 25; second++) await page.advance("PT1S");
  const ticks = Number(page.tree()[0]) / 2;
  const { variables } = page.server.session;
  expect(ticks).toBeGreaterThan(20);
  expect([variables.get("renders"), toastsOf(page).length, variables.get("closed")]).toEqual([
    ticks + 1,
    20,
    ticks - 20,
  ]);
});

test("a task that queues itself is stopped, and a failed panel keeps its toasts", async () => {
  const page = await createPageRig();
  await page.run(`
    app = ui.component(() => {
      const [queue, send] = [ui.useRenderQueue(), ui.useSendEvent()];
      const again = () => queue(again);
      ui.useEffect(() => { setTimeout(() => { send("toast", { message: "sent" }); again(); }, 5); }, []);
    })();`);
  await page.advance("PT1S");
  expect(page.text()).toMatch(/100 times in a row.*\|sent$/s);
});

test.each([
  [`ui.toast({})`, "its message as text"],
  [`ui.toast("a", { variant: "red" })`, "variant of ui.toast must be one of"],
  [`ui.toast("a", { timeout: "5s" })`, "timeout of ui.toast"],
  [`ui.toast("a", { onAction() {} })`, "needs an actionLabel"],
  [`ui.toast("a", { time: 1 })`, 'Unknown option "time"'],
  [`ui.useSendEvent()("beep", {})`, 'no event named "beep"'],
])("%s is refused", async (call, message) => {
  const page = await createPageRig();
  await page.run(`app = ui.component(() => { ${call}; })();`);
  expect(page.text()).toContain(message);
});

test("with no page, a toast is printed", async () => {
  const lines = [];
  const runtime = await createRuntime({ clock: "manual", onLog: (line) => lines.push(line) });
  onTestFinished(() => runtime.close());
  await runtime.run(
    `app = ui.component(() => { ui.useEffect(() => ui.toast("Hi"), []); return ui.markdown("# A"); })();`,
  );
  expect(lines).toEqual(["Toast: Hi"]);
});
