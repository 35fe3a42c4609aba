import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

test("each format's library is fetched at its first use, and runs in the sandbox", async ({
  context,
  page,
  workbench,
}) => {
  const fetched = [];
  context.on("request", (request) => {
    const [, library] = /\/(arrow|parquet)-[\w-]+\.js$/.exec(request.url()) ?? [];
    if (library !== undefined) fetched.push(library);
  });
  const rows = [["9007199254740993", "Zoë"]];
  async function runAndSee(name, expression) {
    await workbench.write(`const source = newTable({ Id: [9007199254740993n], Name: ["Zoë"] });
const ${name} = ${expression};`);
    await workbench.runButton.click();
    await expect(workbench.grid(name)).toBeVisible();
    await expect.poll(() => workbench.rows(name)).toEqual(rows);
  }

  await page.goto("./#/new");
  await runAndSee("plain", "source.head(1)");
  expect(fetched).toEqual([]);
  await runAndSee("fromArrow", "await readArrow(await source.toArrow())");
  expect(fetched).toEqual(["arrow"]);
  await runAndSee("fromParquet", 'await readParquet(await source.toParquet({ compression: "zstd" }))');
  expect(fetched).toEqual(["arrow", "parquet"]);
});
