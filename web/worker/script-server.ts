import { clip, LIMITS } from "../models/limits.ts";
import { ScriptError } from "../script/script-error.ts";
import { createSession, type Session } from "../script/session.ts";
import { Interpreter } from "../script/typescript/interpreter.ts";
import type { Clock } from "../time/clock.ts";
import { PageHost } from "./page-host.ts";
import type { PageMessage, PostToPage, RunFailure } from "./protocol.ts";
import { outlineVariables } from "./variable-outline.ts";
import { ViewServer } from "./view-server.ts";

interface Runtime {
  readonly session: Session;
  readonly views: ViewServer;
}

function failureOf(error: ScriptError): RunFailure {
  const { line, run } = ScriptError.markOf(error);
  return { message: clip(error.message, LIMITS.logText), line: line ?? null, run: run ?? null };
}

/** The worker's end of the protocol. It touches no worker global, so it also runs under test in Node. */
export class ScriptServer {
  readonly #post: PostToPage;
  readonly #clock: Clock;
  readonly #host: PageHost;
  readonly #failedLines: Set<string> = new Set();
  /** Every message waits for this, which keeps them in order. */
  #started: Promise<void> = Promise.resolve();
  #runtime: Runtime | null = null;

  /** `code` is the sandbox's own, from which it starts threads. */
  constructor(post: PostToPage, clock: Clock, code: string) {
    this.#post = post;
    this.#clock = clock;
    this.#host = new PageHost(post, code);
  }

  /** Null until the worker has started. */
  get session(): Session | null {
    return this.#runtime?.session ?? null;
  }

  /** Resolves when the message has been dealt with: for `run`, when the script has ended. */
  async receive(message: PageMessage): Promise<void> {
    if (message.type === "start") {
      this.#host.pyodideUrl = message.pyodideUrl;
      this.#started = this.#start(message.wasm);
    }
    await this.#started;
    if (this.#runtime === null) {
      return;
    }
    switch (message.type) {
      case "run":
        await this.#report(this.#runtime, "ran", this.#runtime.session.run(message.source, message.language));
        break;
      case "evaluate":
        await this.#report(
          this.#runtime,
          "evaluated",
          this.#runtime.session.evaluate(message.source, message.firstLine, message.language),
        );
        break;
      case "listVariables":
        this.#post({ type: "variables", variables: outlineVariables(this.#runtime.session.variables) });
        break;
      case "answer":
        this.#host.answer(message.requestId, message.answer);
        break;
      case "cancelTask":
        this.#host.cancelTask(message.taskId);
        break;
      case "close":
        await this.#runtime.session.close();
        break;
      case "start":
        break;
      default:
        await this.#runtime.views.receive(message);
    }
  }

  /** Shows an error that no code of the script was there to catch. */
  reportUncaught(error: unknown): void {
    if (this.#runtime === null) {
      this.#host.log("error", String(error));
    } else {
      this.#runtime.session.report(error);
    }
  }

  async #start(wasm: ArrayBuffer): Promise<void> {
    try {
      const onError = (error: ScriptError): void => this.#markLine(error);
      const session = await createSession({
        language: new Interpreter(),
        wasm,
        host: this.#host,
        clock: this.#clock,
        onError,
      });
      this.#runtime = { session, views: new ViewServer(session, this.#post) };
    } catch (error) {
      this.#post({ type: "crashed", reason: clip(`The engine could not start: ${String(error)}`, LIMITS.logText) });
    }
  }

  #markLine(error: ScriptError): void {
    // An interval may throw a thousand times a second.
    const place = `${ScriptError.runOf(error)}:${error.line}`;
    if (error.line !== undefined && !this.#failedLines.has(place)) {
      this.#failedLines.add(place);
      this.#post({ type: "lineFailed", failure: failureOf(error) });
    }
  }

  async #report({ views }: Runtime, type: "ran" | "evaluated", run: Promise<void>): Promise<void> {
    let failure: RunFailure | null = null;
    try {
      await run;
    } catch (error) {
      failure = failureOf(error as ScriptError);
    }
    views.noteRun();
    this.#host.flushLog();
    this.#post({ type, failure });
  }
}
