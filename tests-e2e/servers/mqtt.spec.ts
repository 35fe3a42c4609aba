import { test as base, expect } from "@playwright/test";
import { createRuntime } from "../../dist/lib/index.js";
import { LOGIN, startBroker } from "../testing/broker.ts";
import { button } from "../testing/workspace-actions.ts";
import { Workbench } from "../workbench.ts";

const HAS_NAVIGATOR = "navigator" in globalThis;

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  broker: async ({}, use) => {
    const broker = await startBroker();
    await use(broker);
    await broker.remove();
  },
  /** Gives a function that opens a table in Node. `rows` moves its clock. */
  follow: async ({ broker }, use) => {
    const lines = [];
    const runtime = await createRuntime({ clock: "manual", onLog: (line) => lines.push(line) });
    await use(async (options) => {
      await runtime.run(`t = mqttTable("${broker.url}", { ...${JSON.stringify(LOGIN)}, maxRetryMs: 100, ${options} })`);
      const table = runtime.get("t");
      const moved = (read) => () => runtime.advance("PT0.1S").then(read);
      return {
        table,
        lines,
        state: moved(() => table.status().state),
        rows: moved(() => table.toRows().map(Object.values).sort().join(" ")),
      };
    });
    await runtime.close();
  },
});

test("wildcards, retained messages and bad ones, through two restarts of the broker", async ({ broker, follow }) => {
  await broker.publish(["plant/a/temp", '{"C":1}', true], ["plant/a/flow", '{"C":99}', true]);
  const { table, rows, state, lines } = await follow(
    'topic: ["plant/+/temp", "yard/#"], topicColumn: "Topic", columns: { C: "double" }, keyCols: "Topic"',
  );
  await expect.poll(rows).toBe("plant/a/temp,1");
  await broker.publish(["plant/b/temp", "{oops"], ["plant/b/temp", "warm"], ["yard/é/1", "2.5"]);
  await expect.poll(rows).toBe("plant/a/temp,1 yard/é/1,2.5");
  expect(table.status().badMessages).toBe(2);
  for (const value of [3, 4]) {
    await broker.stop();
    await expect.poll(state).not.toBe("open");
    await broker.start();
    await broker.publish(["plant/a/temp", `{"C":${value}}`, true]);
    await expect.poll(rows).toBe(`plant/a/temp,${value} yard/é/1,2.5`);
  }
  await broker.publish(["yard/é/1", "5"]);
  await expect.poll(rows).toBe("plant/a/temp,4 yard/é/1,5");
  expect(table.status().connections).toBe(3);
  expect("navigator" in globalThis).toBe(HAS_NAVIGATOR);
  expect(lines.join()).not.toContain(LOGIN.password);
});

test("plain text fills the one column, and retained messages can be left out", async ({ broker, follow }) => {
  await broker.publish(["lamp/1", "OLD", true]);
  const { rows, state } = await follow(
    'topic: "lamp/+", columns: { State: "String" }, retained: false, when: (_, topic) => topic !== "lamp/2"',
  );
  await expect.poll(state).toBe("open");
  await broker.publish(["lamp/1", "ON"], ["lamp/2", "OTHER"], ["lamp/3", "7"], ["lamp/1", "x".repeat(20_000)]);
  await expect.poll(async () => (await rows()).replace(/x{20000}/, "long")).toBe("7 ON long");
});

test("a wrong password fails the table, and says what to check", async ({ follow }) => {
  const { table, state } = await follow('topic: "#", columns: { C: "double" }, password: "wrong"');
  await expect
    .poll(async () => (await state()) && table.error?.message)
    .toMatch(/Not authorized.*username and password/);
});

test("in the workbench, Add feed gives a table that comes back after a restart", async ({ page, broker }) => {
  const workbench = new Workbench(page);
  const loaded = [];
  page.on("request", (request) => loaded.push(request.url()));
  await broker.publish(["plant/a/temp", '{"celsius":21}', true]);
  await workbench.runLink("_ = [webSocketTable]; println(1)");
  await expect(workbench.console).toHaveText("1");
  expect(loaded.join()).not.toContain("/mqtt-");

  await expect(workbench.editor).toBeVisible();
  await button(page, "Add feed").click();
  const dialog = page.getByRole("dialog", { name: "Add feed" });
  await dialog.getByLabel("URL").fill(broker.url);
  await dialog.getByLabel("It is an MQTT broker").check();
  for (const [label, text] of Object.entries({ Topic: "plant/#", User: LOGIN.username, Password: LOGIN.password })) {
    await dialog.getByLabel(label, { exact: true }).fill(text);
  }
  await button(dialog, "Connect").click();
  await button(dialog, "Insert line").click();
  await page.getByLabel("MQTT_PASSWORD", { exact: true }).fill(LOGIN.password);
  await page.keyboard.press("Enter");
  const values = async () => (await workbench.rows("feed")).map(([, celsius]) => Number(celsius));
  await expect.poll(values).toEqual([21]);
  await broker.stop();
  await expect(page.getByText(/^Reconnecting/)).toBeVisible();
  await broker.start();
  await broker.publish(["plant/b/temp", '{"celsius":5}', true]);
  await expect.poll(values).toContain(5);
  await expect(page.getByText("Live", { exact: true })).toBeVisible();
  expect(loaded.join()).toContain("/mqtt-");
});
