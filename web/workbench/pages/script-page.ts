import { counted } from "../../views/elements/count-text.ts";
import { watchSilence } from "../run/silence-notice.ts";
import "../frame/notice-list.ts";
import "../panels/panel-area.ts";
import "../frame/task-list.ts";
import "../frame/top-bar.ts";
import { createRef, type Ref } from "lit/directives/ref.js";
import { clip } from "../../models/limits.ts";
import { LightElement } from "../../views/elements/light-element.ts";
import { ConsoleLog } from "../console/console-log.ts";
import type { Notice, NoticeList } from "../frame/notice-list.ts";
import { watchStorage } from "../frame/storage-notice.ts";
import type { ScriptView } from "../routes.ts";
import { AppAddress } from "../run/app-address.ts";
import { diedWithTab, markRunning } from "../run/crash-mark.ts";
import type { PageServices } from "../run/host-requests.ts";
import type { Questions } from "../run/questions.ts";
import { ScriptRun } from "../run/script-run.ts";
import { TaskBoard } from "../run/task-board.ts";
import type { OpenScript } from "../workspace/open-script.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** The key prefix of the notices that lose their meaning at the next Run or Stop. */
export const UNTIL_NEXT_RUN: string = "run:";

/** The key of the notice of a run's latest trouble. */
export const RUN_ERROR: string = `${UNTIL_NEXT_RUN}error`;

/** A notice has this much of the reason why a run ended. */
const REASON_CHARACTERS: number = 300;

/** A page that runs one script. Another script gets another element. A "stop-script" event that bubbles up is a Stop. */
export abstract class ScriptPage extends LightElement {
  declare workspace: Workspace;
  declare script: OpenScript;

  protected abstract readonly view: ScriptView;
  protected readonly log: ConsoleLog = new ConsoleLog();
  protected readonly tasks: TaskBoard = new TaskBoard();
  protected readonly notices: Ref<NoticeList> = createRef();
  protected readonly lifetime: AbortController = new AbortController();
  protected run: ScriptRun | null = null;

  /** The edits in grids that would be lost with the run. */
  get handEdits(): number {
    return this.run === null || this.run.status === "stopped" ? 0 : this.run.handEdits;
  }

  /** The address has already changed, so the answer cannot wait for a notice. */
  mayLeave(): boolean {
    return this.handEdits <= 0 || confirm(this.#lossText("Leaving this page"));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.lifetime.abort();
    // Leaving is not the user's Stop, so the script still runs when it is next opened.
    this.run?.stop();
  }

  protected override firstUpdated(): void {
    this.script.follow(this.lifetime.signal);
    this.addEventListener("stop-script", () => this.stop());
    addEventListener("beforeunload", (event) => this.handEdits > 0 && event.preventDefault(), {
      signal: this.lifetime.signal,
    });
    if (this.notices.value !== undefined) {
      watchStorage(this.workspace.connection, this.notices.value, this.lifetime.signal);
    }
  }

  /** Run or Stop as the user presses it. */
  protected press(button: "Run" | "Stop"): void {
    void this.discardingEdits(button, () => (button === "Run" ? this.start() : this.stop()));
  }

  /** Does something at once if no edits are at stake, and else once the user has agreed. */
  protected async discardingEdits(verb: string, act: () => void): Promise<void> {
    // A cell that is being typed is saved as it loses the focus.
    this.querySelector<HTMLElement>("tp-grid:has(.cell-editor :focus) [role=grid]")?.focus();
    const [text, choices] = [this.#lossText(verb), ["Cancel", `${verb} anyway`]];
    const question = { key: `${UNTIL_NEXT_RUN}edits`, tone: "warning", text, choices, takesFocus: true } as const;
    if (this.handEdits <= 0 || (await this.notify(question)) === choices[1]) act();
  }

  protected start(): ScriptRun {
    this.#endRun();
    this.log.clear();
    this.script.markRun();
    return this.startRuntime(this.script.source);
  }

  /** For a script that runs on load. It starts it, unless that would only crash the tab again. */
  protected async startOnLoad(): Promise<ScriptRun | null> {
    const hasDied = await diedWithTab(this.script.id);
    if (this.run !== null || !this.isConnected) {
      return null;
    }
    if (!hasDied) {
      return this.start();
    }
    this.script.markStopped();
    void this.#offerRestart(
      "The tab closed unexpectedly while this script was running, perhaps because the script used up its memory. Your script is kept, and has not been run again.",
    );
    return null;
  }

  /** Only while none is running. Unlike `start`, it is not the user's consent to run the script on load. */
  protected startRuntime(source: string): ScriptRun {
    const services = this.#services(this.#questions(() => run.status === "stopped"));
    const address = new AppAddress(this.view, this.script);
    const run: ScriptRun = new ScriptRun(source, this.log, this.tasks, services, address);
    run.addEventListener("change", () => this.requestUpdate());
    run.listen((message) => {
      if (message.type === "crashed") {
        this.notices.value?.withdraw(UNTIL_NEXT_RUN);
        void this.#offerRestart(
          `Nothing is running any more. Your script is kept. ${clip(message.reason, REASON_CHARACTERS)}`,
        );
      }
    });
    markRunning(this.script.id, run);
    if (this.notices.value) watchSilence(run, this.notices.value, `${UNTIL_NEXT_RUN}silence`, () => this.press("Stop"));
    this.run = run;
    this.requestUpdate();
    return run;
  }

  protected stop(): void {
    if (this.run !== null) {
      this.#endRun();
      this.script.markStopped();
    }
  }

  protected async notify(notice: Notice): Promise<string | null> {
    return this.notices.value?.show(notice) ?? null;
  }

  #lossText(action: string): string {
    return `${action} discards ${counted(this.handEdits, "edit")} that you made in grids. To keep a table, download it or copy its cells first.`;
  }

  async #offerRestart(text: string): Promise<void> {
    if (await this.notify({ key: RUN_ERROR, tone: "warning", text, choices: ["Restart"] })) {
      this.start();
    }
  }

  #endRun(): void {
    this.run?.stop();
    this.notices.value?.withdraw(UNTIL_NEXT_RUN);
  }

  #services(questions: Questions): PageServices {
    let gates: Promise<PageServices> | undefined;
    const load = (): Promise<PageServices> => {
      gates ??= import("../run/gates.ts").then(({ gatedServices }) =>
        gatedServices(this.workspace, this.script, questions),
      );
      return gates;
    };
    return {
      readFile: async (name) => (await load()).readFile(name),
      secret: async (name) => (await load()).secret(name),
      saveFile: async (name, content) => (await load()).saveFile(name, content),
    };
  }

  #questions(isOver: () => boolean): Questions {
    const tone = this.script.untrustedSource === null ? "info" : "warning";
    const ask = async (key: string, question: Omit<Notice, "key" | "tone">): Promise<string | null> =>
      isOver() ? null : this.notify({ key: UNTIL_NEXT_RUN + key, tone, ...question });
    return {
      confirm: async (key, text) => (await ask(key, { text, choices: ["Allow", "Deny"] })) === "Allow",
      choose: (key, text, choices) => ask(key, { text, choices }),
      askSecret: (secret, text) => ask("secret", { text, secret }),
    };
  }
}
