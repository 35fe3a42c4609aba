import { createPageRig } from "./page-rig.ts";

/** Plays one grid, on the variable `t`. */
export async function openGrid(source, viewport = {}) {
  const page = await createPageRig();
  await page.run(source);
  const subscribe = (more, panel = "t") =>
    page.send({ type: "subscribe", panel, viewport: { firstRow: 0, rowCount: 20, ...more } });
  await subscribe(viewport);
  const last = (type) => page.messages.findLast((message) => message.type === type);
  const content = (panel) =>
    page.messages.findLast((message) => message.type === "viewport" && (panel ?? message.panel) === message.panel)
      .content;
  const post = (request) =>
    page.server.receive({ type: "gridRequest", requestId: 1, panel: "t", request: { timeZone: "UTC", ...request } });
  const ask = async (request) => {
    await post(request);
    await page.advance(0n);
    return last("gridAnswer").answer;
  };
  const tagAt = (row) => content().rowTags[row - content().firstRow];
  const setting = (row, column, text) => ({ kind: "set", tag: tagAt(row), column, text, timeZone: "Asia/Tokyo" });
  const add = (texts) => ask({ kind: "add", texts: new Map(Object.entries(texts)) });
  return { ...page, subscribe, last, content, post, ask, tagAt, setting, add };
}
