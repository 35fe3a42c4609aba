import { watchSilence } from "../../shell/run/silence-notice.ts";
import { counted } from "../../views/elements/count-text.ts";
import { Sandbox } from "../../worker/sandbox.ts";
import { SITE_CODE } from "../../worker/site-code.ts";
import type { Gates } from "../run/gates.ts";
import "../../shell/notices/notice-list.ts";
import "../../shell/panels/panel-area.ts";
import "../../shell/notices/task-list.ts";
import "../frame/top-bar.ts";
import { createRef, type Ref } from "lit/directives/ref.js";
import { clip } from "../../models/limits.ts";
import type { Notice, NoticeList } from "../../shell/notices/notice-list.ts";
import { ConsoleLog } from "../../shell/run/console-log.ts";
import type { PageServices } from "../../shell/run/host-requests.ts";
import { type Questions, questionsBy, RUN_ERROR, UNTIL_NEXT_RUN } from "../../shell/run/questions.ts";
import { ScriptRun } from "../../shell/run/script-run.ts";
import { TaskBoard } from "../../shell/run/task-board.ts";
import { LightElement } from "../../views/elements/light-element.ts";
import { watchStorage } from "../frame/storage-notice.ts";
import type { ScriptView } from "../routes.ts";
import { AppAddress } from "../run/app-address.ts";
import { diedWithTab, markRunning } from "../run/crash-mark.ts";
import type { OpenScript } from "../workspace/open-script.ts";
import type { Workspace } from "../workspace/workspace.ts";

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

  /** Whether edits would be lost with the run. */
  get hasEditsAtStake(): boolean {
    return this.run !== null && !this.run.isStopped && (this.run.handEdits > 0 || this.run.hasUnsaved);
  }

  /** The address has already changed, so the answer cannot wait for a notice. */
  mayLeave(): boolean {
    return !this.hasEditsAtStake || confirm(this.#lossText("Leaving this page"));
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
    addEventListener("beforeunload", (event) => this.hasEditsAtStake && event.preventDefault(), {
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
    if (!this.hasEditsAtStake || (await this.notify(question)) === choices[1]) act();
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
    const tone = this.script.untrustedSource === null ? "info" : "warning";
    const run: ScriptRun = new ScriptRun(source, {
      connect: (onMessage, onSilence) => new Sandbox(SITE_CODE, onMessage, onSilence),
      log: this.log,
      tasks: this.tasks,
      services: this.#services(
        questionsBy(
          (notice) => this.notify(notice),
          tone,
          () => run.isStopped,
        ),
      ),
      address: new AppAddress(this.view, this.script),
      language: this.script.language,
    });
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
    const lost = this.run?.hasUnsaved
      ? "changes to a stored table that could not be saved"
      : `${counted(this.run?.handEdits ?? 0, "edit")} that you made in grids`;
    return `${action} discards ${lost}. To keep a table, ${this.run?.hasUnsaved ? "" : "store it, "}download it or copy its cells first.`;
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
    let gates: Promise<Gates> | undefined;
    const load = (): Promise<Gates> => {
      gates ??= import("../run/gates.ts").then(({ gatedServices }) =>
        gatedServices(this.workspace, this.script, questions),
      );
      return gates;
    };
    return {
      readFile: async (name) => (await load()).readFile(name),
      readScript: async (path) => (await load()).readScript(path),
      store: async (name, call) => (await load()).store(name, call),
      libraryCode: SITE_CODE.library,
      secret: async (name) => (await load()).secret(name),
      saveFile: async (name, content) => (await load()).saveFile(name, content),
    };
  }
}
