import { expect } from "@playwright/test";
import { parquetWriteBuffer } from "hyparquet-writer";
import { startStaticHost } from "../web/io/parquet/testing/static-host.ts";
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

test("the sandbox fetches only the parts that it needs from another site, with no preflight", async ({ workbench }) => {
  const columnData = [..."ABCDEF"].map((name) => ({
    name,
    data: Float64Array.from({ length: 100_000 }, (_, row) => row),
  }));
  const bytes = Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize: 10_000, codec: "UNCOMPRESSED" }));
  // The browser hides both Content-Range and ETag.
  const host = await startStaticHost(bytes, { exposes: true, headers: { ETag: '"a"' } });
  try {
    await workbench.runLink(`const wanted = 54321;
const part = await readParquet("${host.url}", { columns: ["B", "E"], filter: "B == wanted" });`);
    await expect(workbench.grid("part")).toBeVisible();
    await expect.poll(() => workbench.rows("part")).toEqual([Array(2).fill(expect.stringMatching(/^54,?321/))]);
    expect(host.sent / bytes.length).toBeLessThan(0.1);
    expect(host.requests.filter((request) => request.startsWith("OPTIONS"))).toEqual([]);
  } finally {
    host.close();
  }
});
