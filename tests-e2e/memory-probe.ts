// Reads what a page and its script's worker hold after a garbage collection, through Chromium's DevTools protocol.

import { EventEmitter, once } from "node:events";
import type { CDPSession, Page } from "@playwright/test";

type Channel = Pick<CDPSession, "send" | "on">;

interface HeapSnapshot {
  readonly snapshot: { readonly meta: { readonly node_fields: string[]; readonly node_types: [string[]] } };
  readonly nodes: readonly number[];
}

/** Playwright has no session for a worker, so its messages go wrapped in those of the browser's session. */
async function attach(browser: CDPSession, targetId: string): Promise<Channel> {
  const { sessionId } = await browser.send("Target.attachToTarget", { targetId });
  const events = new EventEmitter();
  browser.on("Target.receivedMessageFromTarget", ({ message }) => {
    const { id, result, method, params } = JSON.parse(message) as Record<string, unknown>;
    events.emit(String(id ?? method), result ?? params);
  });
  let lastId = 0;
  const send = async (method: string, params?: object): Promise<unknown> => {
    const id = ++lastId;
    const answer = once(events, String(id));
    await browser.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id, method, params }) });
    return (await answer)[0];
  };
  return { send, on: events.on.bind(events) } as unknown as Channel;
}

async function inPage<Result>(page: Page, read: (channel: Channel) => Promise<Result>): Promise<Result> {
  const session = await page.context().newCDPSession(page);
  return read(session).finally(() => session.detach());
}

/** The page must be the only one in its browser that runs a script. */
async function inWorker<Result>(page: Page, read: (channel: Channel) => Promise<Result>): Promise<Result> {
  const browser = (await page.context().browser()?.newBrowserCDPSession()) as CDPSession;
  try {
    const { targetInfos } = await browser.send("Target.getTargets");
    const target = targetInfos.find(({ type, url }) => type === "worker" && url.startsWith("data:"));
    if (target === undefined) throw new Error("No script is running.");
    return await read(await attach(browser, target.targetId));
  } finally {
    await browser.detach();
  }
}

/** Without compiled code, which goes on growing for hours as more functions get hot. */
async function heapBytesOf(channel: Channel): Promise<number> {
  let text = "";
  channel.on("HeapProfiler.addHeapSnapshotChunk", ({ chunk }) => {
    text += chunk;
  });
  await channel.send("HeapProfiler.takeHeapSnapshot");
  const { snapshot, nodes } = JSON.parse(text) as HeapSnapshot;
  const { node_fields: fields, node_types: types } = snapshot.meta;
  const fieldOf = (start: number, name: string): number => nodes[start + fields.indexOf(name)] as number;
  let bytes = 0;
  for (let start = 0; start < nodes.length; start += fields.length) {
    const type = types[0][fieldOf(start, "type")];
    if (type !== "code" && type !== "native") bytes += fieldOf(start, "self_size");
  }
  return bytes;
}

export async function measureHeaps(page: Page): Promise<{ pageHeapBytes: number; workerHeapBytes: number }> {
  return { pageHeapBytes: await inPage(page, heapBytesOf), workerHeapBytes: await inWorker(page, heapBytesOf) };
}

/** Detached nodes count too. */
export function measureDom(page: Page): Promise<{ domNodes: number; eventListeners: number }> {
  return inPage(page, async (channel) => {
    await channel.send("HeapProfiler.collectGarbage");
    const { nodes, jsEventListeners } = await channel.send("Memory.getDOMCounters");
    return { domNodes: nodes, eventListeners: jsEventListeners };
  });
}

/** The size of the WebAssembly memory, in bytes. It never shrinks, so it is also the peak. */
export function measureWasm(page: Page): Promise<number> {
  return inWorker(page, async ({ send }) => {
    const prototype = await send("Runtime.evaluate", { expression: "WebAssembly.Memory.prototype" });
    const { objects } = await send("Runtime.queryObjects", { prototypeObjectId: prototype.result.objectId as string });
    const { result } = await send("Runtime.callFunctionOn", {
      objectId: objects.objectId as string,
      functionDeclaration: "function () { return this.reduce((total, { buffer }) => total + buffer.byteLength, 0) }",
    });
    return result.value as number;
  });
}
