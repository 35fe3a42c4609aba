import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

// The file is one megabyte many times over. It is far too long to end before Cancel.
const SCRIPT = `const clock = timeTable("PT0.1S").tail(1);
const piece = new Blob(["1,the same text each time\\n".repeat(40_000)]);
const endless = new File(["N,Text\\n", ...Array(3000).fill(piece)], "endless.csv");
await readCsv(endless).catch((error) => println(error.message));
const text = new Blob(["Sales\\r\\n\\r\\nId;Price\\r\\n9007199254740993;1.234,5\\r\\n"]);
const sales = await readCsv(await new Response(text.stream().pipeThrough(new CompressionStream("gzip"))).blob());`;

test("a long read shows its progress while tables tick, and Cancel ends only the read", async ({ page, workbench }) => {
  await workbench.runLink(SCRIPT);

  const task = page.getByRole("group", { name: "Reading endless.csv" });
  await expect(task.getByRole("progressbar")).toHaveAttribute("aria-valuenow", /^[1-9]/);
  await workbench.expectTicking("clock");
  await task.getByRole("button", { name: "Cancel" }).click();

  await expect(workbench.console).toContainText("Cannot read endless.csv. It was cancelled.");
  await expect(task).toBeHidden();
  await expect.poll(() => workbench.rows("sales")).toEqual([["9007199254740993", "1234.5"]]);
});
