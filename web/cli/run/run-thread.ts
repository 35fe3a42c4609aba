// The thread of `tickpad run`: one session, from the script's start to its results.

import { once } from "node:events";
import { dirname, join } from "node:path";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { loadAllParts } from "../../engine/lazy-part.ts";
import { locatePackagesFrom } from "../../io/feeds/node-web-socket.ts";
import { embeddedKernels } from "../../script/embedded-kernels.ts";
import { languageOfFile } from "../../script/language-name.ts";
import { prefixed, type ScriptError } from "../../script/script-error.ts";
import { createSession, type Session } from "../../script/session.ts";
import { Interpreter } from "../../script/typescript/interpreter.ts";
import { toInstantNanos } from "../../time/instant.ts";
import { loadTemporal } from "../../time/loaded-temporal.ts";
import { DEFAULT_START, ManualClock } from "../../time/manual-clock.ts";
import { RealClock } from "../../time/real-clock.ts";
import { DrivenClock } from "./driven-clock.ts";
import { passTime, type Running, untilIdle } from "./ending.ts";
import { type Job, type Report, STATUS } from "./job.ts";
import { PYTHON_END, pythonStart, withPaths } from "./python-process.ts";
import { checkDestinations, writeResults } from "./results.ts";
import { TerminalHost } from "./terminal-host.ts";

type Placed = Pick<ScriptError, "reason"> & Partial<Pick<ScriptError, "line" | "file">>;

const PROGRESS_PAUSE_MS: number = 200;

const port: MessagePort = parentPort as MessagePort;

class ScriptRun {
  readonly #job: Job;
  readonly #host: TerminalHost;
  /** Aborted by a failure or a signal. */
  readonly #ending: AbortController = new AbortController();
  #hasFailed: boolean = false;
  /** What the script has given to `sys.exit`. */
  #exitStatus: number | undefined;
  #isOver: boolean = false;
  #ticking: string = "";
  #progressAt: number = 0;

  constructor(job: Job) {
    this.#job = job;
    this.#host = new TerminalHost(dirname(job.file), job, send, () => this.#showProgress());
    this.#host.exit = (status): void => this.#exit(status);
    port.on("message", () => this.#ending.abort());
    port.unref();
  }

  async run(): Promise<number> {
    const { isManual, forNanos } = this.#job;
    const { signal } = this.#ending;
    const ended = once(signal, "abort").then(() => false);
    const clock = isManual ? new DrivenClock(toInstantNanos(DEFAULT_START)) : new RealClock(false);
    const session = await this.#open(clock);
    const { engine } = session;
    const language = languageOfFile(this.#job.file);
    if (language === "python") await session.run(pythonStart(this.#job.file), language);
    if (signal.aborted) return this.#abandon(session);
    send({ type: "started" });
    let isFinished = false;
    void session
      .run(this.#job.source, language)
      .catch(session.report)
      .then(() => {
        isFinished = true;
      });
    const running = { engine, signal, hasTasks: (): boolean => this.#host.isBusy };
    const passing = clock instanceof ManualClock ? passTime(running, clock, forNanos) : this.#passRealTime(running);
    const isIdle = await Promise.race([ended, passing]);
    // The last edits need a cycle. The manual clock has just run one, and another would empty the blink tables,
    // unless Python's sleep has held it back.
    if ((!isManual || engine.holds > 0) && !isIdle && !this.#hasFailed) engine.step();
    if (!isFinished && !this.#hasFailed && this.#exitStatus === undefined) {
      if (isIdle) this.#fail({ reason: "The script waits for something that can no longer happen." });
      else this.#say({ reason: "The script had not finished." }, "warning: ");
    }
    this.#isOver = true;
    let hasLostFile = false;
    this.#host.onSaveFailure = ({ message }): void => {
      hasLostFile = true;
      this.#say({ reason: message }, "");
    };
    this.#ending.abort();
    // It fails only if Python has crashed, which has been said.
    if (language === "python") await session.run(PYTHON_END, language).catch(() => {});
    send({ type: "stopping" });
    // No timer or cycle may change a table while the results are written.
    clock.close();
    port.ref();
    await this.#host.whenSaved();
    if (!this.#hasFailed) await writeResults(session, this.#job);
    const outside = [...engine.outside];
    await session.close();
    await this.#host.whenSaved();
    const hasLostRows = outside.some(({ hasUnsaved }) => hasUnsaved);
    return this.#exitStatus || (this.#hasFailed || hasLostFile || hasLostRows ? STATUS.failed : STATUS.done);
  }

  async #abandon(session: Session): Promise<number> {
    this.#say({ reason: "It was stopped before the script had started." }, "");
    await session.close();
    return STATUS.failed;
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

  async #passRealTime(running: Running): Promise<boolean> {
    const { forNanos } = this.#job;
    // The deadline is a cycle and no timer, so that it keeps nothing alive.
    if (forNanos !== undefined) running.engine.clock.startCycles(forNanos, () => this.#ending.abort());
    await untilIdle(running);
    return !running.signal.aborted;
  }

  #exit(status: number): void {
    if (this.#isOver || this.#hasFailed) return;
    this.#isOver = true;
    this.#exitStatus = status;
    this.#hasFailed = status !== STATUS.done;
    this.#ending.abort();
  }

  /** What the end itself cuts short is no failure. */
  #fail(error: Placed): void {
    if (this.#isOver) return;
    this.#hasFailed = true;
    this.#say(error, "");
    this.#ending.abort();
  }

  #say({ reason, line, file }: Placed, kind: string): void {
    const path = file === undefined ? this.#job.file : join(dirname(this.#job.file), file);
    const text = withPaths(reason, this.#job.file);
    this.#host.log("error", prefixed(`${path}${line === undefined ? "" : `:${line}`}: ${kind}`, text));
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
    await loadTemporal();
    await checkDestinations(job);
    statusOfError = STATUS.failed;
    return await new ScriptRun(job).run();
  } catch (error) {
    send({ type: "output", stream: "stderr", text: `tickpad: ${(error as Error).message}` });
    return statusOfError;
  }
}

void statusOf(workerData).then((status) => send({ type: "end", status }));
