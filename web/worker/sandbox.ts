import codeUrls from "virtual:code-urls";
import wasmUrl from "../../dist/wasm/split/kernels.wasm?url";
import type { PageMessage, RelayMessage, RelayRequest, WorkerMessage } from "./protocol.ts";

interface SandboxAssets {
  readonly code: string;
  readonly wasm: ArrayBuffer;
}

let assets: Promise<SandboxAssets> | null = null;

/** A script may ask for a library any number of times, and that is one download. */
const libraries: Map<string, Promise<string>> = new Map();

async function download(url: string): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) {
    throw new Error(`${url} answered ${response.status}`);
  }
  return response;
}

async function downloadCode(): Promise<string> {
  const urls = "Temporal" in globalThis ? [codeUrls.sandbox] : [codeUrls.temporal, codeUrls.sandbox];
  const texts = await Promise.all(urls.map(async (url) => (await download(url)).text()));
  return texts.join("\n;");
}

async function downloadAssets(): Promise<SandboxAssets> {
  try {
    const [code, wasm] = await Promise.all([downloadCode(), download(wasmUrl)]);
    return { code, wasm: await wasm.arrayBuffer() };
  } catch (error) {
    // Let the next run try again.
    assets = null;
    throw error;
  }
}

/** Resolves when no download of the engine is under way, also if it failed. */
export async function engineDownloaded(): Promise<void> {
  await Promise.allSettled([assets]);
}

/** The code of a library that the sandbox asks for. The name is the sandbox's, so it may be anything. */
export async function downloadLibrary(name: string): Promise<string> {
  if (!Object.hasOwn(codeUrls, name)) throw new Error(`There is no library named "${name}".`);
  const code = libraries.get(name) ?? download(codeUrls[name] as string).then((response) => response.text());
  libraries.set(name, code);
  try {
    return await code;
  } catch (error) {
    libraries.delete(name);
    throw error;
  }
}

/** The page's end of the protocol: one clean runtime, in a worker that cannot reach the page or its storage. */
export class Sandbox {
  readonly #onMessage: (message: WorkerMessage) => void;
  readonly #onSilence: (millis: number) => void;
  readonly #relay: Worker = new Worker(new URL("./relay.ts", import.meta.url), { type: "module" });
  /** Messages that wait for `start` to go first. Null once it has. */
  #outbox: PageMessage[] | null = [];
  #terminated: boolean = false;

  /** `onMessage` sees only checked messages, and none after `crashed` or `terminate`. */
  constructor(onMessage: (message: WorkerMessage) => void, onSilence: (millis: number) => void = () => {}) {
    this.#onMessage = onMessage;
    this.#onSilence = onSilence;
    this.#relay.onmessage = (event: MessageEvent<RelayMessage>): void => this.#receive(event.data);
    this.#relay.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      this.#crash(`The script's worker failed: ${event.message ?? "it could not be loaded"}`);
    };
    this.#boot().catch((error: unknown) => this.#crash(`The engine could not be loaded: ${String(error)}`));
  }

  send(message: PageMessage): void {
    if (this.#outbox === null) {
      this.#post(message);
    } else {
      this.#outbox.push(message);
    }
  }

  /** Ends the script, even in the middle of a loop, and drops the messages that are on their way. */
  terminate(): void {
    this.#terminated = true;
    this.#relay.terminate();
  }

  async #boot(): Promise<void> {
    assets ??= downloadAssets();
    const { code, wasm } = await assets;
    if (this.#terminated) {
      return;
    }
    this.#post({ type: "boot", code });
    const waiting = this.#outbox ?? [];
    this.#outbox = null;
    this.send({ type: "start", wasm });
    for (const message of waiting) {
      this.send(message);
    }
  }

  #post(request: RelayRequest): void {
    this.#relay.postMessage(request);
  }

  #receive(data: RelayMessage): void {
    if (data.type === "batchEnded") {
      this.#post({ type: "batchTaken" });
    } else if (data.type === "crashed") {
      this.#crash(data.reason);
    } else if (!this.#terminated) {
      if (data.type === "silence") this.#onSilence(data.millis);
      else this.#onMessage(data);
    }
  }

  #crash(reason: string): void {
    if (!this.#terminated) {
      this.terminate();
      this.#onMessage({ type: "crashed", reason });
    }
  }
}
