import { expect, test } from "@playwright/test";
import { startFeedServer } from "../web/io/feeds/testing/servers.ts";
import { Workbench } from "./workbench.ts";

// The browser logs each 429 as an error, which the usual fixture would count as a failure.
test("a download waits for a busy server and can be cancelled, and a script's fetch does not", async ({ page }) => {
  const requests = [];
  const server = await startFeedServer(({ url }, response) => {
    const isBusy = url !== "/soon.csv" || !requests.includes(url);
    requests.push(url);
    response.writeHead(isBusy ? 429 : 200, {
      "Access-Control-Allow-Origin": "*",
      "Access-Control-Expose-Headers": "Retry-After",
      "Retry-After": url === "/soon.csv" ? "1" : "60",
    });
    return response.end("X\n1\n");
  });
  const workbench = new Workbench(page);
  try {
    await workbench.runLink(`println("status", (await fetch("${server.http}/own")).status);
println("rows", (await readCsv("${server.http}/soon.csv")).size);
await readCsv("${server.http}/late.csv");`);
    await expect(workbench.console).toContainText(/status 429.*again in 1 s.*rows 1.*again in 60 s/s);
    await page.locator(".task", { hasText: "late.csv" }).getByRole("button", { name: "Cancel" }).click();
    await expect(workbench.console).toContainText("/late.csv. It was cancelled.");
    expect(requests).toEqual(["/own", "/soon.csv", "/soon.csv", "/late.csv"]);
  } finally {
    server.close();
  }
});
