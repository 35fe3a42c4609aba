import { expect } from "@playwright/test";
import { startFeedServer } from "../web/io/feeds/testing/servers.ts";
import { test } from "./workbench.ts";

const MESSAGES = 5000;

test("slow cycles coalesce and lose no row, and the status bar says so until they are quick", { tag: "@slow" }, async ({
  page,
  workbench,
}) => {
  const server = await startFeedServer();
  try {
    await workbench.runLink(`let millis = 300;
      const _ticks = timeTable("PT0.001S", { blinkTable: true });
      const _feed = webSocketTable("${server.ws}/live", { columns: { Id: "long" }, kind: "blink" });
      const _span = _ticks.aggBy([AggCount("Rows"), AggFirst("From = Timestamp"), AggLast("To = Timestamp")]);
      let largest = 0;
      listen(_ticks, () => {
        largest = Math.max(largest, _ticks.size);
        for (const end = Date.now() + millis; Date.now() < end; );
      });
      const fed = _feed.aggBy([AggCount("Rows"), AggSum("Id")]);
      app = ui.button("Ease", { onPress: () => {
        millis = 0;
        const [{ Missed }] = _span.view("Missed = diffMillis(From, To) + 1 - Rows").toRows();
        println("missed", Missed, "coalesced", largest >= 300);
      } });`);
    await expect(page.getByRole("contentinfo")).toContainText("Overloaded");
    await expect.poll(() => server.sockets.length).toBe(1);
    for (let Id = 1; Id <= MESSAGES; Id++) server.sockets[0].send(JSON.stringify({ Id }));
    await expect.poll(() => workbench.rows("fed")).toEqual([["5000", "12502500"]]);

    await page.getByRole("button", { name: "Ease" }).click();
    await expect(workbench.console).toHaveText("missed 0 coalesced true");
    await expect(page.getByRole("contentinfo")).not.toContainText("Overloaded");
  } finally {
    server.close();
  }
});
