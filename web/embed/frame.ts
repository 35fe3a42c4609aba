import "../views/elements/theme.ts";
import "../shell/notices/notice-list.ts";
import "../shell/notices/task-list.ts";
import "../shell/panels/panel-area.ts";
import "./frame.css";
import { html, nothing, render } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { NoticeList } from "../shell/notices/notice-list.ts";
import { DEFAULT_LAYOUT, type PanelLayout } from "../shell/panels/layout.ts";
import { LayoutStore } from "../shell/panels/layout-store.ts";
import { AppErrors } from "../shell/run/app-errors.ts";
import { type ConsoleEntry, ConsoleLog } from "../shell/run/console-log.ts";
import { type Questions, questionsBy, RUN_ERROR, UNTIL_NEXT_RUN } from "../shell/run/questions.ts";
import { type RunSetting, ScriptRun } from "../shell/run/script-run.ts";
import { watchSilence } from "../shell/run/silence-notice.ts";
import { watchStalls } from "../shell/run/stall-notice.ts";
import { TaskBoard } from "../shell/run/task-board.ts";
import { fire, fireUserEvents } from "./dom-events.ts";
import { followPageTheme } from "./page-theme.ts";
import { adoptStyles } from "./styles.ts";

/** What a frame runs. */
export interface Content extends Pick<RunSetting, "connect" | "address" | "language"> {
  readonly source: string;
  readonly layout?: PanelLayout;
  readonly formats?: readonly string[];
  servicesFor(questions: Questions): RunSetting["services"];
}

/** A visitor's changes last as long as the frame. */
class PassingLayout extends LayoutStore {
  constructor(public layout: PanelLayout) {
    super();
  }

  saveLayout(change: Partial<PanelLayout>): void {
    this.layout = { ...this.layout, ...change };
    this.dispatchEvent(new Event("layout"));
  }
}

/** A run's panels and notices in an element's shadow root, with no editor and no Run. */
export class Frame {
  readonly #host: HTMLElement;
  readonly #root: HTMLElement = Object.assign(document.createElement("div"), { className: "tickpad-root" });
  readonly #lifetime: AbortController = new AbortController();
  readonly #notices: NoticeList = new NoticeList();
  readonly #errors: AppErrors = new AppErrors(this.#notices, RUN_ERROR);
  readonly #log: ConsoleLog = new ConsoleLog();
  readonly #logged: WeakSet<ConsoleEntry> = new WeakSet();
  readonly #tasks: TaskBoard = new TaskBoard();
  #layout: LayoutStore | undefined;
  #run: ScriptRun | undefined;

  constructor(host: HTMLElement) {
    const { signal } = this.#lifetime;
    const shadow = host.shadowRoot ?? host.attachShadow({ mode: "open" });
    this.#host = host;
    shadow.replaceChildren(this.#root);
    adoptStyles(shadow, signal);
    followPageTheme(this.#root, signal);
    fireUserEvents(this.#root, host);
    this.#log.addEventListener("change", () => this.#passOnLog());
    this.#draw();
  }

  /** Shows the content once it is there, or why it is not. */
  async show(coming: Promise<Content>): Promise<void> {
    try {
      const content = await coming;
      if (!this.#lifetime.signal.aborted) this.#start(content);
    } catch (error) {
      if (!this.#lifetime.signal.aborted) this.#log.append([{ level: "error", text: (error as Error).message }]);
    }
  }

  /** Leaves the views as they are, frozen. */
  stop(): void {
    this.#run?.stop();
    this.#notices.withdraw(UNTIL_NEXT_RUN);
  }

  close(): void {
    this.stop();
    this.#lifetime.abort();
    this.#host.shadowRoot?.replaceChildren();
  }

  #start(content: Content): void {
    const notices = this.#notices;
    const { source, language, connect, address, layout = DEFAULT_LAYOUT } = content;
    const questions = questionsBy(
      (notice) => notices.show(notice),
      "info",
      () => run.isStopped,
    );
    const services = content.servicesFor(questions);
    const setting = { language, connect, address, services, log: this.#log, tasks: this.#tasks };
    const run: ScriptRun = new ScriptRun(source, setting);
    const end = async (text: string): Promise<void> => {
      this.stop();
      if (await notices.show({ key: "ended", tone: "warning", text, choices: ["Restart"] })) this.#start(content);
    };
    run.formats = content.formats;
    run.addEventListener("change", () => this.#draw());
    run.listen((message) => {
      if (message.type === "failures") this.#errors.clear(message.cleared);
      else if (message.type === "crashed") void end(`The app has stopped. ${message.reason}`);
    });
    watchStalls(run, notices, `${UNTIL_NEXT_RUN}stalls`);
    watchSilence(run, notices, `${UNTIL_NEXT_RUN}silence`, () => end("The app has stopped."));
    this.#layout ??= new PassingLayout(layout);
    this.#run = run;
    this.#draw();
  }

  #draw(): void {
    const area = html`<tp-panel-area view="bare" .script=${this.#layout} .run=${this.#run}></tp-panel-area>`;
    render(
      html`${this.#notices}${this.#run ? keyed(this.#run, area) : nothing}<tp-tasks .board=${this.#tasks}></tp-tasks>`,
      this.#root,
    );
  }

  /** The browser's console stands in for the workbench's. */
  #passOnLog(): void {
    const { entries } = this.#log;
    this.#errors.read(entries);
    for (const entry of entries.filter((each) => !this.#logged.has(each))) {
      const { level, text } = entry;
      this.#logged.add(entry);
      console[level === "warn" || level === "error" ? level : "log"](text);
      if (level === "error") fire(this.#host, "tickpad-error", { message: text });
    }
  }
}
