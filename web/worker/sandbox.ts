import type { PageMessage, RelayMessage, RelayRequest, WorkerMessage } from "./protocol.ts";

/** A worker that has asked for it gets this long to end its queries on a server. Nothing that it sends is heard. */
const NOTICE_MILLIS: number = 500;

/** Where a page gets what its sandboxes are made of. */
export interface SandboxCode {
  /** A new worker that runs relay.ts. */
  startRelay(): Worker | Promise<Worker>;
  engine(): Promise<{ readonly code: string; readonly wasm: ArrayBuffer }>;
  /** The name is the sandbox's, so it may be anything. */
  library(name: string): Promise<string>;
  readonly pyodideUrl?: string | undefined;
}

/** The page's end of a runtime. */
export interface RuntimeLink {
  send(message: PageMessage): void;
  /** Ends the script, even in the middle of a loop, and drops the messages that are on their way. */
  terminate(): void;
}

/** The page's end of the protocol: one clean runtime, in a worker that cannot reach the page or its storage. */
export class Sandbox implements RuntimeLink {
  readonly #onMessage: (message: WorkerMessage) => void;
  readonly #onSilence: (millis: number) => void;
  #relay: Worker | undefined;
  /** Messages that wait for `start` to go first. Null once it has. */
  #outbox: PageMessage[] | null = [];
  #terminated: boolean = false;
  #wantsNotice: boolean = false;

  /** `onMessage` sees only checked messages, and none after `crashed` or `terminate`. */
  constructor(
    code: SandboxCode,
    onMessage: (message: WorkerMessage) => void,
    onSilence: (millis: number) => void = () => {},
  ) {
    this.#onMessage = onMessage;
    this.#onSilence = onSilence;
    this.#boot(code).catch((error: unknown) => this.#crash(`The engine could not be loaded: ${String(error)}`));
  }

  send(message: PageMessage): void {
    if (this.#outbox === null) {
      this.#post(message);
    } else {
      this.#outbox.push(message);
    }
  }

  terminate(): void {
    if (this.#terminated) return;
    this.#terminated = true;
    if (!this.#wantsNotice) {
      this.#relay?.terminate();
      return;
    }
    this.send({ type: "close" });
    setTimeout(() => this.#relay?.terminate(), NOTICE_MILLIS);
  }

  async #startRelay(source: SandboxCode): Promise<void> {
    const relay = await source.startRelay();
    this.#relay = relay;
    relay.onmessage = (event: MessageEvent<RelayMessage>): void => this.#receive(event.data);
    relay.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      this.#crash(`The script's worker failed: ${event.message ?? "it could not be loaded"}`);
    };
    if (this.#terminated) relay.terminate();
  }

  async #boot(source: SandboxCode): Promise<void> {
    const [, { code, wasm }] = await Promise.all([this.#startRelay(source), source.engine()]);
    if (this.#terminated) {
      return;
    }
    this.#post({ type: "boot", code });
    const waiting = this.#outbox ?? [];
    this.#outbox = null;
    this.send({ type: "start", wasm, pyodideUrl: source.pyodideUrl });
    for (const message of waiting) {
      this.send(message);
    }
  }

  #post(request: RelayRequest): void {
    this.#relay?.postMessage(request);
  }

  #receive(data: RelayMessage): void {
    if (data.type === "batchEnded") {
      this.#post({ type: "batchTaken" });
    } else if (data.type === "crashed") {
      this.#crash(data.reason);
    } else if (!this.#terminated) {
      if (data.type === "silence") this.#onSilence(data.millis);
      else if (data.type === "wantsNotice") this.#wantsNotice = true;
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
