// The thread's end of `runInWorker`: a runtime of its own, which calls one function and sends the tables that it returns.

import { nodeOf } from "../../api/table/table-handle.ts";
import { loadPartsNamedIn } from "../../engine/lazy-part.ts";
import { buffersOf } from "../../operators/mirror/delta.ts";
import { unpack } from "../../operators/mirror/parcel.ts";
import { type DeltaFrame, MirrorSender } from "../../operators/mirror/sender.ts";
import { ManualClock } from "../../time/manual-clock.ts";
import { RealClock } from "../../time/real-clock.ts";
import { guardWorker } from "../guard-worker.ts";
import type { ScriptError } from "../script-error.ts";
import { createSession, type Session } from "../session.ts";
import { Interpreter } from "../typescript/interpreter.ts";
import { packResult } from "./crossing.ts";
import { Outbox } from "./outbox.ts";
import type { ThreadBoot } from "./platform-thread.ts";
import type { CallerMessage, PostToCaller, StartMessage, ThreadFailure } from "./protocol.ts";
import { ThreadHost } from "./thread-host.ts";

function failureOf({ reason, line, cause }: ScriptError): ThreadFailure {
  return { name: cause instanceof Error ? String(cause.name) : "Error", reason, line };
}

class ThreadServer {
  readonly #outbox: Outbox;
  readonly #host: ThreadHost;
  #clock: ManualClock | undefined;
  #session: Session | undefined;
  #sender: MirrorSender | undefined;

  constructor(post: PostToCaller, code: string) {
    this.#outbox = new Outbox(post);
    this.#host = new ThreadHost(this.#outbox, code);
  }

  /** Every message but `start` answers one of the thread's own, so none comes too early. */
  async receive(message: CallerMessage): Promise<void> {
    switch (message.type) {
      case "start":
        await this.#start(message);
        await this.#settle();
        break;
      case "step":
        await this.#clock?.advance(message.now - this.#clock.now());
        await this.#settle();
        break;
      case "applied":
        this.#sender?.acknowledge();
        break;
      case "dropped":
        this.#sender?.drop(message.index);
        break;
      case "answer":
        this.#host.answer(message.requestId, message.answer);
        break;
    }
  }

  reportUncaught(error: unknown): void {
    this.#session?.report(error);
  }

  async #start(message: StartMessage): Promise<void> {
    const { wasm, now, seed } = message;
    this.#clock = now === null ? undefined : new ManualClock(now);
    const divertError = (error: ScriptError): void => {
      if (!this.#sender?.willSend(error.cause)) this.#outbox.send({ type: "reported", failure: failureOf(error) });
    };
    try {
      const clock = this.#clock ?? new RealClock();
      this.#session = await createSession({
        language: new Interpreter(),
        wasm,
        host: this.#host,
        clock,
        seed,
        divertError,
      });
      // The function may wait for the clock, so the clock cannot wait for it.
      void this.#call(this.#session, message);
    } catch (error) {
      const reason = `The thread's engine could not start: ${String(error)}`;
      this.#outbox.send({ type: "threw", failure: { name: "Error", reason, line: undefined } });
    }
  }

  async #call(session: Session, message: StartMessage): Promise<void> {
    try {
      await loadPartsNamedIn(message.function.expression);
      const result = await session.revive(message.function)(...(unpack(message.args) as unknown[]));
      const { value, tables } = packResult(result);
      this.#sender = new MirrorSender(session.engine, (frame) => this.#send(session, frame));
      const images = this.#sender.start(tables.map(nodeOf));
      const buffers = images.flatMap(({ rows }) => buffersOf(rows));
      this.#outbox.send({ type: "returned", value, images }, buffers);
    } catch (error) {
      this.#outbox.send({ type: "threw", failure: failureOf(session.explain(error)) });
    }
  }

  #send(session: Session, { deltas, failures, stalls }: DeltaFrame): void {
    const described = new Map(Array.from(failures, ([index, error]) => [index, failureOf(session.explain(error))]));
    this.#outbox.send(
      { type: "frame", frame: { deltas, failures: described, stalls } },
      [...deltas.values()].flatMap(buffersOf),
    );
  }

  async #settle(): Promise<void> {
    if (this.#clock === undefined) return;
    await this.#clock.settle();
    this.#outbox.send({ type: "settled" });
  }
}

/** Takes over a thread that `startThread` has started. */
export function serveThread({ port, code }: ThreadBoot): void {
  const postMessage = port.postMessage.bind(port);
  const post: PostToCaller = (message, transfer = []) => postMessage(message, transfer);
  const server = new ThreadServer(post, code);
  port.onmessage = ({ data }: MessageEvent<CallerMessage>): void => void server.receive(data);
  const report = (error: unknown): void => server.reportUncaught(error);
  if (globalThis.process?.versions?.node) {
    process.on("uncaughtException", report).on("unhandledRejection", report);
  } else {
    guardWorker(report);
  }
}
