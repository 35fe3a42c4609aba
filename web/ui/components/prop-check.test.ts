import { expect, test } from "vitest";
import { createPageRig } from "../../worker/testing/page-rig.ts";

test("a released component warns once of a prop that it lacks, with the line, and still shows", async () => {
  const page = await createPageRig();
  await page.run(`\napp = ui.flex([1, 2, 3].map((n) => ui.text(n, { colour: "red" })));`);
  expect(page.text()).toBe("1|2|3");
  expect(await page.lines()).toEqual([
    expect.stringMatching(/Line 2: ui.text has no prop colour, and ignores it. Did you mean color\?/),
  ]);
});

test("any other refuses it", async () => {
  const page = await createPageRig();
  await expect(page.run(`ui.badge("a", { tone: 1 })`)).rejects.toThrow("ui.badge has no prop tone. It has variant");
});

test("an element in a prop is rendered into a slot, with its state and handlers", async () => {
  const page = await createPageRig();
  await page.run(`
    const counter = ui.component(() => {
      const [count, setCount] = ui.useState(0);
      return ui.button(count, { onPress: () => setCount(count + 1) });
    });
    app = ui.text("own", { extra: counter() });`);
  await page.emit(page.tree()[0].slots.extra[0], "onPress");
  expect(page.tree()).toMatchObject([{ children: ["own"], slots: { extra: [{ type: "button", children: ["1"] }] } }]);
});
