// Reads what a page and its script's worker hold after a garbage collection, through Chromium's DevTools protocol.

import type { CDPSession, Page } from "@playwright/test";

export interface MemorySample {
  /** Detached nodes count too. */
  readonly domNodes: number;
  readonly eventListeners: number;
  readonly pageHeapBytes: number;
  readonly workerHeapBytes: number;
  /** The size of the WebAssembly memory, gaps included. */
  readonly wasmBytes: number;
}

type Send = CDPSession["send"];

/** Playwright has no session for a worker, so commands go to it wrapped in those of the browser's session. */
async function attach(browser: CDPSession, targetId: string): Promise<Send> {
  const { sessionId } = await browser.send("Target.attachToTarget", { targetId });
  const waiting = new Map<number, (result: unknown) => void>();
  browser.on("Target.receivedMessageFromTarget", ({ message }) => {
    const { id, result } = JSON.parse(message) as { id: number; result: unknown };
    waiting.get(id)?.(result);
  });
  const send = (method: string, params?: object): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const id = waiting.size + 1;
      waiting.set(id, resolve);
      const message = JSON.stringify({ id, method, params });
      browser.send("Target.sendMessageToTarget", { sessionId, message }).catch(reject);
    });
  return send as Send;
}

async function heapBytesOf(send: Send): Promise<number> {
  await send("HeapProfiler.collectGarbage");
  return (await send("Runtime.getHeapUsage")).usedSize;
}

async function wasmBytesOf(send: Send): Promise<number> {
  const prototype = await send("Runtime.evaluate", { expression: "WebAssembly.Memory.prototype" });
  const { objects } = await send("Runtime.queryObjects", { prototypeObjectId: prototype.result.objectId as string });
  const { result } = await send("Runtime.callFunctionOn", {
    objectId: objects.objectId as string,
    functionDeclaration: "function () { return this.reduce((total, { buffer }) => total + buffer.byteLength, 0) }",
  });
  return result.value as number;
}

/** The page must be the only one in its browser that runs a script. */
export async function sampleMemory(page: Page): Promise<MemorySample> {
  const browser = (await page.context().browser()?.newBrowserCDPSession()) as CDPSession;
  const tab = await page.context().newCDPSession(page);
  try {
    const { targetInfos } = await browser.send("Target.getTargets");
    const target = targetInfos.find(({ type, url }) => type === "worker" && url.startsWith("data:"));
    if (target === undefined) throw new Error("No script is running.");
    const worker = await attach(browser, target.targetId);
    const pageHeapBytes = await heapBytesOf(tab.send.bind(tab));
    const { nodes, jsEventListeners } = await tab.send("Memory.getDOMCounters");
    return {
      domNodes: nodes,
      eventListeners: jsEventListeners,
      pageHeapBytes,
      workerHeapBytes: await heapBytesOf(worker),
      wasmBytes: await wasmBytesOf(worker),
    };
  } finally {
    await Promise.all([tab.detach(), browser.detach()]);
  }
}
