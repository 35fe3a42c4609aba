import type { LanguageName } from "../../script/language-name.ts";
import { LOADING_PYTHON } from "../../script/python/pieces.ts";
import type { PageMessage, Panel, RunFailure, WorkerMessage } from "../../worker/protocol.ts";
import type { RuntimeLink } from "../../worker/sandbox.ts";
import type { Address } from "./address.ts";
import type { ConsoleLog } from "./console-log.ts";
import { FailureMarks } from "./failure-marks.ts";
import { HostRequests, type PageServices } from "./host-requests.ts";
import { MessageSource } from "./message-source.ts";
import type { TaskBoard } from "./task-board.ts";

/** A script that has "failed" threw, but the tables that it had made go on ticking. */
export type RunStatus = "running" | "failed" | "stopped";

/** A sandbox that is silent for this long is said not to respond. */
const PATIENCE_MS: number = 3_000;

const MOST_NOTED_NAMES: number = 1_000;

export interface RunSetting {
  /** Starts the runtime. `onSilence` hears how long it has been busy without a break. */
  connect(onMessage: (message: WorkerMessage) => void, onSilence: (millis: number) => void): RuntimeLink;
  readonly log: ConsoleLog;
  readonly tasks: TaskBoard;
  readonly services: PageServices;
  readonly address: Address;
  /** Of the script. The default is TypeScript. */
  readonly language?: LanguageName | undefined;
}

/**
 * One press of Run, as the page sees it. It fires "change" when its status, panels or failures change, and "silence"
 * when `silentMillis` does.
 */
export class ScriptRun extends MessageSource {
  readonly address: Address;
  /** Of the texts that are evaluated, and of those that its panels write. It follows the editor. */
  language: LanguageName;
  readonly marks: FailureMarks = new FailureMarks();
  /** The names of the panels, and of the tables and figures inside widgets, that have failed. */
  failed: readonly string[] = [];
  /** The script, and then each text that has been evaluated. */
  readonly texts: string[] = [];
  /** The files that it has been given, and the paths of the scripts. Their names may be computed. */
  readonly given: Readonly<Record<"readFile" | "readScript", Set<string>>> = {
    readFile: new Set(),
    readScript: new Set(),
  };
  readonly #log: ConsoleLog;
  readonly #tasks: TaskBoard;
  readonly #requests: HostRequests;
  readonly #link: RuntimeLink;
  readonly #lifetime: AbortController = new AbortController();
  #sentLocation: string = "";
  #status: RunStatus = "running";
  #hasEnded: boolean = false;
  #isPaused: boolean = false;
  #silentMillis: number = 0;
  /** The task that is loading Python, whose start keeps the worker busy for seconds. */
  #pythonTask: number | undefined;
  /** How much of the present silence was that start, and so is not the script's. */
  #excusedMillis: number = 0;
  #panels: readonly Panel[] = [];
  #failure: RunFailure | null = null;

  constructor(source: string, { connect, log, tasks, services, address, language = "typescript" }: RunSetting) {
    super();
    this.#link = connect(
      (message) => this.#receive(message),
      (millis) => this.#noteSilence(millis),
    );
    this.#log = log;
    this.#tasks = tasks;
    this.#requests = new HostRequests(services);
    this.address = address;
    this.language = language;
    address.watch(() => this.#sendLocation(), this.#lifetime.signal);
    this.#sendLocation();
    this.texts.push(source);
    this.marks.noteRun(source, 1);
    this.#link.send({ type: "run", source, language });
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
  evaluate(source: string, firstLine: number | null = null, language: LanguageName = this.language): void {
    this.texts.push(source);
    this.marks.noteRun(source, firstLine);
    this.#link.send({ type: "evaluate", source, firstLine, language });
    this.dispatchEvent(new Event("change"));
  }

  send(message: PageMessage): void {
    this.#link.send(message);
  }

  /** The panels stay, with the cells that they last showed. */
  stop(): void {
    this.#link.terminate();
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
        void this.#answer(message);
        break;
      case "task": {
        const { taskId, label, fraction } = message;
        if (label === LOADING_PYTHON) this.#pythonTask = taskId;
        this.#tasks.report({ id: taskId, label, fraction, cancel: () => this.#cancel(taskId) });
        break;
      }
      case "status":
        if (message.status.isPaused !== this.#isPaused) {
          this.#isPaused = message.status.isPaused;
          this.dispatchEvent(new Event("change"));
        }
        break;
      case "taskEnded":
        if (message.taskId === this.#pythonTask) this.#pythonTask = undefined;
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

  async #answer({ requestId, request }: WorkerMessage<"request">): Promise<void> {
    const answer = await this.#requests.answer(request);
    const names = request.kind === "readFile" || request.kind === "readScript" ? this.given[request.kind] : undefined;
    if ("value" in answer && names !== undefined && names.size < MOST_NOTED_NAMES) names.add(request.name);
    this.send({ type: "answer", requestId, answer });
  }

  /** While Python starts, the worker hears nothing. If it has no other work yet, it is ended instead. */
  #cancel(taskId: number): void {
    if (taskId === this.#pythonTask && this.panels.length === 0) {
      this.#log.append([{ level: "error", text: `${LOADING_PYTHON} was cancelled.` }]);
      this.stop();
    } else {
      this.send({ type: "cancelTask", taskId });
    }
  }

  #noteSilence(millis: number): void {
    const { isResponding } = this;
    if (millis === 0 || this.#pythonTask !== undefined) this.#excusedMillis = millis;
    this.#silentMillis = millis - this.#excusedMillis;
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
      this.#link.send({ type: "location", location });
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
