import type { PageMessage, Panel, RunFailure, WorkerMessage } from "../../worker/protocol.ts";
import { Sandbox } from "../../worker/sandbox.ts";
import type { ConsoleLog } from "../console/console-log.ts";
import type { AppAddress } from "./app-address.ts";
import { FailureMarks } from "./failure-marks.ts";
import { HostRequests, type PageServices } from "./host-requests.ts";
import { MessageSource } from "./message-source.ts";
import type { TaskBoard } from "./task-board.ts";

/** A script that has "failed" threw, but the tables that it had made go on ticking. */
export type RunStatus = "running" | "failed" | "stopped";

/** A sandbox that is silent for this long is said not to respond. */
const PATIENCE_MS: number = 3_000;

/**
 * One press of Run, as the page sees it. It fires "change" when its status, panels or failures change, and "silence"
 * when `silentMillis` does.
 */
export class ScriptRun extends MessageSource {
  readonly address: AppAddress;
  readonly marks: FailureMarks = new FailureMarks();
  /** The names of the panels, and of the tables and figures inside widgets, that have failed. */
  failed: readonly string[] = [];
  /** The script, and then each text that has been evaluated. */
  readonly texts: string[] = [];
  readonly #log: ConsoleLog;
  readonly #tasks: TaskBoard;
  readonly #requests: HostRequests;
  readonly #sandbox: Sandbox = new Sandbox(
    (message) => this.#receive(message),
    (millis) => this.#noteSilence(millis),
  );
  readonly #lifetime: AbortController = new AbortController();
  #sentLocation: string = "";
  #status: RunStatus = "running";
  #hasEnded: boolean = false;
  #isPaused: boolean = false;
  #silentMillis: number = 0;
  #panels: readonly Panel[] = [];
  #failure: RunFailure | null = null;

  constructor(source: string, log: ConsoleLog, tasks: TaskBoard, services: PageServices, address: AppAddress) {
    super();
    this.#log = log;
    this.#tasks = tasks;
    this.#requests = new HostRequests(services);
    this.address = address;
    address.watch(() => this.#sendLocation(), this.#lifetime.signal);
    this.#sendLocation();
    this.texts.push(source);
    this.marks.noteRun(source, 1);
    this.#sandbox.send({ type: "run", source });
  }

  get status(): RunStatus {
    return this.#status;
  }

  get isStopped(): boolean {
    return this.#status === "stopped";
  }

  /** Aborts when the run is stopped. */
  get signal(): AbortSignal {
    return this.#lifetime.signal;
  }

  /** Whether the script's top level is over. Its timers and tables may still be at work. */
  get hasEnded(): boolean {
    return this.#hasEnded;
  }

  /** How long the script has kept its worker busy without a break. */
  get silentMillis(): number {
    return this.#silentMillis;
  }

  get isResponding(): boolean {
    return this.#silentMillis < PATIENCE_MS;
  }

  get isPaused(): boolean {
    return this.#isPaused;
  }

  get panels(): readonly Panel[] {
    return this.#panels;
  }

  get failure(): RunFailure | null {
    return this.#failure;
  }

  /**
   * Runs more code in this runtime, and prints the value of a last expression. `firstLine` is where the code stands
   * in the editor, if it does. A failure goes to the console, and leaves the status as it is.
   */
  evaluate(source: string, firstLine: number | null = null): void {
    this.texts.push(source);
    this.marks.noteRun(source, firstLine);
    this.#sandbox.send({ type: "evaluate", source, firstLine });
    this.dispatchEvent(new Event("change"));
  }

  send(message: PageMessage): void {
    this.#sandbox.send(message);
  }

  /** The panels stay, with the cells that they last showed. */
  stop(): void {
    this.#sandbox.terminate();
    this.#lifetime.abort();
    this.#tasks.clear();
    this.#status = "stopped";
    this.#hasEnded = true;
    this.dispatchEvent(new Event("change"));
  }

  #receive(message: WorkerMessage): void {
    switch (message.type) {
      case "log":
        this.#log.append(message.entries, message.skipped);
        break;
      case "request":
        void this.#requests
          .answer(message.request)
          .then((answer) => this.send({ type: "answer", requestId: message.requestId, answer }));
        break;
      case "task": {
        const { taskId, label, fraction } = message;
        this.#tasks.report({ id: taskId, label, fraction, cancel: () => this.send({ type: "cancelTask", taskId }) });
        break;
      }
      case "status":
        if (message.status.isPaused !== this.#isPaused) {
          this.#isPaused = message.status.isPaused;
          this.dispatchEvent(new Event("change"));
        }
        break;
      case "taskEnded":
        this.#tasks.end(message.taskId);
        break;
      case "panels":
        this.#setPanels(message.panels);
        break;
      case "failures":
        this.failed = message.failed;
        this.dispatchEvent(new Event("change"));
        break;
      case "navigate":
        // The worker always gets an answer, also when the address stays as it is.
        this.#sentLocation = "";
        this.address.navigate(message.url, message.replace);
        this.#sendLocation();
        break;
      case "ran":
        this.#end(message.failure);
        break;
      case "lineFailed":
        this.marks.add(message.failure, false);
        this.dispatchEvent(new Event("change"));
        break;
      case "evaluated":
        this.#report(message.failure);
        break;
      case "crashed":
        this.#log.append([{ level: "error", text: message.reason }]);
        this.stop();
        break;
    }
    this.deliver(message);
  }

  #noteSilence(millis: number): void {
    const { isResponding } = this;
    this.#silentMillis = millis;
    this.dispatchEvent(new Event("silence"));
    if (this.isResponding !== isResponding) this.dispatchEvent(new Event("change"));
  }

  #setPanels(panels: readonly Panel[]): void {
    this.trees.list(panels);
    this.#panels = panels;
    this.dispatchEvent(new Event("change"));
  }

  #sendLocation(): void {
    const { location } = this.address;
    const text = JSON.stringify(location);
    if (text !== this.#sentLocation) {
      this.#sentLocation = text;
      this.#sandbox.send({ type: "location", location });
    }
  }

  #end(failure: RunFailure | null): void {
    this.#hasEnded = true;
    if (failure !== null) {
      this.#failure = failure;
      this.#status = "failed";
    }
    this.#report(failure);
  }

  #report(failure: RunFailure | null): void {
    if (failure !== null) {
      this.marks.add(failure, true);
      this.#log.append([{ level: "error", text: failure.message }]);
    }
    this.dispatchEvent(new Event("change"));
  }
}
