// The caller's end of one `runInWorker`. It lasts as long as the thread does.

import { Table } from "../../api/table/table.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Thread } from "../../engine/host.ts";
import type { Ambient } from "../../engine/scopes/ambient.ts";
import type { TableImage } from "../../operators/mirror/delta.ts";
import { type Parcel, unpack } from "../../operators/mirror/parcel.ts";
import { MirrorReceiver } from "../../operators/mirror/receiver.ts";
import { ManualClock } from "../../time/manual-clock.ts";
import { answerRequest, type HostRequest } from "../remote-host.ts";
import type { CallerMessage, StartMessage, ThreadFailure, ThreadMessage } from "./protocol.ts";

export interface CallOptions {
  readonly start: Omit<StartMessage, "type" | "now">;
  /** Gives an error the script's line: the failure's own, or else that of the call. */
  readonly errorOf: (failure: ThreadFailure) => Error;
  /** The thread has been told to end, and has done so when the promise resolves. */
  readonly onEnd: (ended: Promise<void>) => void;
}

/** What the call needs until the function returns. Kept any longer, it would keep the mirrors from being dropped. */
export interface PendingResult {
  readonly ambient: Ambient;
  readonly callSite: Error;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

export class ThreadCall {
  readonly #engine: Engine;
  readonly #options: CallOptions;
  readonly #receiver: MirrorReceiver;
  readonly #starting: Promise<void>;
  readonly #stopFollowing: (() => void) | undefined;
  #pending: PendingResult | undefined;
  #thread: Thread | undefined;
  /** Lets the manual clock go on. */
  #freeClock: (() => void) | undefined;
  #hasEnded: boolean = false;

  constructor(engine: Engine, options: CallOptions, pending: PendingResult) {
    this.#engine = engine;
    this.#options = options;
    this.#pending = pending;
    this.#receiver = new MirrorReceiver({
      onApplied: () => this.#post({ type: "applied" }),
      onDropped: (index) => (this.#receiver.isIdle ? this.#end() : this.#post({ type: "dropped", index })),
    });
    const clock = engine.clock instanceof ManualClock ? engine.clock : undefined;
    if (clock !== undefined) {
      this.#holdClock(clock);
      this.#stopFollowing = clock.onStep(() => {
        this.#holdClock(clock);
        this.#post({ type: "step", now: clock.now() });
      });
    }
    this.#starting = this.#start({ ...options.start, type: "start", now: clock?.now() ?? null });
  }

  /** Ends the thread, and fails the call or its mirrors. */
  abort(reason: string): void {
    this.#fail({ name: "Error", reason, line: undefined });
  }

  async #start(message: StartMessage): Promise<void> {
    try {
      this.#thread = await this.#engine.host.startThread({
        onMessage: (received) => this.#receive(received as ThreadMessage),
        onDeath: (reason) => this.abort(`The thread of runInWorker has ended: ${reason}`),
      });
      this.#post(message);
    } catch (error) {
      this.abort(`runInWorker could not start a thread: ${String(error)}`);
    }
  }

  #holdClock(clock: ManualClock): void {
    clock.waitFor(
      new Promise<void>((resolve) => {
        this.#freeClock = resolve;
      }),
    );
  }

  #post(message: CallerMessage): void {
    if (!this.#hasEnded) this.#thread?.post(message);
  }

  #receive(message: ThreadMessage): void {
    if (this.#hasEnded) return;
    const { errorOf } = this.#options;
    switch (message.type) {
      case "returned":
        this.#return(message.value, message.images);
        break;
      case "threw":
        this.#fail(message.failure);
        break;
      case "frame": {
        const { failures, ...rest } = message.frame;
        const errors = new Map(Array.from(failures, ([index, failure]) => [index, errorOf(failure)]));
        this.#receiver.receive({ ...rest, failures: errors });
        break;
      }
      case "settled":
        this.#freeClock?.();
        break;
      case "reported":
        this.#engine.reportFailure(errorOf(message.failure));
        break;
      case "log":
        for (const [level, text] of message.entries) this.#engine.host.log(level, text);
        break;
      case "request":
        void this.#answer(message.requestId, message.request);
        break;
    }
  }

  #return(value: Parcel, images: readonly TableImage[]): void {
    const engine = this.#engine;
    const { ambient, callSite, resolve, reject } = this.#pending as PendingResult;
    this.#pending = undefined;
    const createMirrors = (): Table[] => this.#receiver.start(engine, images).map((node) => new Table(node));
    try {
      const mirrors = engine.within(ambient, () => engine.call(createMirrors, callSite));
      resolve(unpack(value, mirrors));
    } catch (error) {
      reject(error);
    }
    if (this.#receiver.isIdle) this.#end();
  }

  async #answer(requestId: number, request: HostRequest): Promise<void> {
    this.#post({ type: "answer", requestId, answer: await answerRequest(this.#engine.host, request) });
  }

  #fail(failure: ThreadFailure): void {
    const error = this.#options.errorOf(failure);
    this.#pending?.reject(error);
    this.#pending = undefined;
    this.#receiver.fail(error);
    this.#end();
  }

  #end(): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.#stopFollowing?.();
    this.#freeClock?.();
    this.#options.onEnd(this.#terminate());
  }

  async #terminate(): Promise<void> {
    if (this.#thread === undefined) await this.#starting;
    await this.#thread?.terminate();
  }
}
