// The thread of `tickpad run`: one session, from the script's start to its results.

import { dirname } from "node:path";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { loadAllParts } from "../../engine/lazy-part.ts";
import { locatePackagesFrom } from "../../io/feeds/node-web-socket.ts";
import { embeddedKernels } from "../../script/embedded-kernels.ts";
import { prefixed, type ScriptError } from "../../script/script-error.ts";
import { createSession, type Session } from "../../script/session.ts";
import { Interpreter } from "../../script/typescript/interpreter.ts";
import { toInstantNanos } from "../../time/instant.ts";
import { DEFAULT_START, ManualClock } from "../../time/manual-clock.ts";
import { RealClock } from "../../time/real-clock.ts";
import { passTime, type Running, settle, untilIdle } from "./ending.ts";
import { type Job, type Report, STATUS } from "./job.ts";
import { checkDestinations, writeResults } from "./results.ts";
import { TerminalHost } from "./terminal-host.ts";

const PROGRESS_PAUSE_MS: number = 200;

const port: MessagePort = parentPort as MessagePort;

class ScriptRun {
  readonly #job: Job;
  readonly #host: TerminalHost;
  /** Aborted by a failure or a signal. */
  readonly #ending: AbortController = new AbortController();
  #hasFailed: boolean = false;
  #ticking: string = "";
  #progressAt: number = 0;

  constructor(job: Job) {
    this.#job = job;
    this.#host = new TerminalHost(dirname(job.file), send, () => this.#showProgress());
    port.on("message", () => {
      send({ type: "stopping" });
      this.#ending.abort();
    });
    port.unref();
  }

  async run(): Promise<number> {
    const { isManual, forNanos } = this.#job;
    const ended = new Promise((resolve) => this.#ending.signal.addEventListener("abort", resolve));
    const clock = isManual ? new ManualClock(toInstantNanos(DEFAULT_START)) : new RealClock(false);
    const session = await this.#open(clock);
    const running = this.#start(session);
    if (clock instanceof ManualClock) await Promise.race([ended, passTime(running, clock, forNanos)]);
    else await Promise.race([ended, this.#passRealTime(running)]);
    if (!this.#hasFailed) await settle(session.engine);
    // No timer or cycle may change a table while the results are written.
    clock.close();
    port.ref();
    if (!this.#hasFailed) await writeResults(session, this.#job);
    await session.close();
    return this.#hasFailed ? STATUS.failed : STATUS.done;
  }

  async #open(clock: ManualClock | RealClock): Promise<Session> {
    locatePackagesFrom(import.meta.url);
    await loadAllParts();
    const session = await createSession({
      language: new Interpreter(),
      wasm: embeddedKernels(),
      host: this.#host,
      clock,
      divertError: (error) => this.#fail(error),
      divertWarning: (warning) => this.#say(warning, "warning: "),
    });
    process.on("unhandledRejection", session.report).on("uncaughtException", session.report);
    const { engine } = session;
    const startedAt = clock.now();
    engine.onCycleEnd(() => {
      const seconds = (clock.now() - startedAt) / 1_000_000_000n;
      this.#ticking = `${this.#job.file} has run for ${seconds} s. Ctrl+C ends it.`;
      this.#showProgress();
    });
    return session;
  }

  #start({ engine, run, report }: Session): Running {
    let isFinished = false;
    const host = this.#host;
    const script = run(this.#job.source)
      .catch(report)
      .then(() => {
        isFinished = true;
      });
    return {
      engine,
      script,
      get isFinished(): boolean {
        return isFinished;
      },
      get isReading(): boolean {
        return host.tasks.size > 0;
      },
    };
  }

  async #passRealTime(running: Running): Promise<void> {
    const { forNanos } = this.#job;
    // The deadline is a cycle and no timer, so that it keeps nothing alive.
    if (forNanos !== undefined) running.engine.clock.startCycles(forNanos, () => this.#ending.abort());
    await untilIdle(running);
    if (!running.isFinished && !this.#ending.signal.aborted)
      this.#fail({ reason: "The script waits for something that can no longer happen.", line: undefined });
  }

  #fail(error: Pick<ScriptError, "reason" | "line">): void {
    this.#hasFailed = true;
    this.#say(error, "");
    this.#ending.abort();
  }

  #say({ reason, line }: Pick<ScriptError, "reason" | "line">, kind: string): void {
    this.#host.log("error", prefixed(`${this.#job.file}${line === undefined ? "" : `:${line}`}: ${kind}`, reason));
  }

  #showProgress(): void {
    if (performance.now() - this.#progressAt < PROGRESS_PAUSE_MS) return;
    this.#progressAt = performance.now();
    send({ type: "progress", text: [...this.#host.tasks.values()].join(", ") || this.#ticking });
  }
}

function send(report: Report): void {
  port.postMessage(report);
}

async function statusOf(job: Job): Promise<number> {
  let statusOfError: number = STATUS.usage;
  try {
    await checkDestinations(job);
    statusOfError = STATUS.failed;
    return await new ScriptRun(job).run();
  } catch (error) {
    send({ type: "output", stream: "stderr", text: `tickpad: ${(error as Error).message}` });
    return statusOfError;
  }
}

void statusOf(workerData).then((status) => send({ type: "end", status }));
