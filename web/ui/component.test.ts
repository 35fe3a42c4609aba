import { expect, test } from "vitest";
import { createPageRig } from "../worker/testing/page-rig.ts";

test("a function as memo compares the props of the last render with the new ones", async () => {
  const page = await createPageRig();
  await page.run(`
    const ofProps = ui.component(({ n }) => n, { memo: (previous, next) => next.n - previous.n < 2 });
    const ofArguments = ui.component((n) => n, { memo: ([previous], [next]) => next - previous < 3 });
    app = ui.component(() => {
      const [n, set] = ui.useState(0);
      return [ui.button({ onPress: () => set(n + 1) }), ofProps({ n }), ofArguments(n)];
    })();`);
  const seen = [];
  for (let press = 0; press < 4; press++) {
    await page.emit(page.nodes("button")[0], "onPress");
    seen.push(page.text());
  }
  expect(seen).toEqual(["|0|0", "|2|0", "|2|3", "|4|3"]);
});
