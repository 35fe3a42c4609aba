// Threads as Node and browsers have them. A thread starts empty and gets its code by message: there is then no file
// to find, whether the library was bundled or runs in a sandbox that cannot load any.

import type { Thread, ThreadEvents } from "../../engine/host.ts";

/** What the bootstrap leaves for the code that it runs. */
export interface ThreadBoot {
  readonly port: Pick<MessagePort, "onmessage" | "postMessage">;
  /** That same code, with which to start further threads. */
  readonly code: string;
}

const BOOT_GLOBAL = "tickpadThreadBoot";

function bootstrapOn(port: string): string {
  return `{
    const port = ${port};
    port.onmessage = ({ data: code }) => {
      globalThis.${BOOT_GLOBAL} = { port, code };
      (0, eval)(code);
    };
  }`;
}

/** Null unless `startThread` started this thread. */
export function takeThreadBoot(): ThreadBoot | null {
  const boot: ThreadBoot | undefined = Reflect.get(globalThis, BOOT_GLOBAL);
  Reflect.deleteProperty(globalThis, BOOT_GLOBAL);
  return boot ?? null;
}

/** `code` is a classic script that calls `serveThread`. */
export function startThread(code: string, events: ThreadEvents): Thread {
  // A browser bundler would try to resolve an import, even a dynamic one.
  const threads = globalThis.process?.getBuiltinModule?.("node:worker_threads");
  const thread = threads === undefined ? startWebWorker(events) : startNodeWorker(threads, events);
  thread.post(code);
  return thread;
}

function startNodeWorker(
  { Worker }: typeof import("node:worker_threads"),
  { onMessage, onDeath }: ThreadEvents,
): Thread {
  const worker = new Worker(bootstrapOn('process.getBuiltinModule("node:worker_threads").parentPort'), { eval: true });
  let failure: string | undefined;
  const onExit = (status: number): void => onDeath(failure ?? `it exited with the code ${status}.`);
  worker.on("message", onMessage).on("exit", onExit);
  worker.on("error", (error) => {
    failure = String(error);
  });
  return {
    post: (message) => worker.postMessage(message),
    terminate: async () => {
      await worker.off("message", onMessage).off("exit", onExit).terminate();
    },
  };
}

function startWebWorker({ onMessage, onDeath }: ThreadEvents): Thread {
  const bootstrap = bootstrapOn("self");
  // A blob's worker shares its maker's origin, so it can fetch the same things. The sandbox has no origin to share.
  const url =
    globalThis.origin === "null"
      ? `data:text/javascript,${encodeURIComponent(bootstrap)}`
      : URL.createObjectURL(new Blob([bootstrap], { type: "text/javascript" }));
  const worker = new Worker(url, { name: "runInWorker" });
  worker.onmessage = ({ data }: MessageEvent<unknown>): void => onMessage(data);
  worker.onmessageerror = (): void => onDeath("one of its messages could not be read.");
  worker.onerror = (event: ErrorEvent): void => {
    event.preventDefault();
    onDeath(event.message ?? "it could not be started.");
  };
  return {
    post: (message) => worker.postMessage(message),
    terminate: async () => {
      worker.onmessage = null;
      worker.onmessageerror = null;
      worker.onerror = null;
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}
