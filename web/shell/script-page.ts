import "./notice-list.ts";
import "./panels/panel-area.ts";
import "./top-bar.ts";
import { createRef, type Ref } from "lit/directives/ref.js";
import { ConsoleLog } from "./console/console-log.ts";
import { LightElement } from "./light-element.ts";
import type { Notice, NoticeList } from "./notice-list.ts";
import type { ScriptView } from "./pages.ts";
import { AppAddress } from "./run/app-address.ts";
import { FileGate } from "./run/file-gate.ts";
import { ScriptRun } from "./run/script-run.ts";
import type { OpenScript } from "./workspace/open-script.ts";
import type { Workspace } from "./workspace/workspace.ts";

/** The key prefix of the notices that lose their meaning at the next Run or Stop. */
export const UNTIL_NEXT_RUN: string = "run:";

/** A page that runs one script. Another script gets another element. */
export abstract class ScriptPage extends LightElement {
  declare workspace: Workspace;
  declare script: OpenScript;

  protected abstract readonly view: ScriptView;
  protected readonly log: ConsoleLog = new ConsoleLog();
  protected readonly notices: Ref<NoticeList> = createRef();
  protected readonly lifetime: AbortController = new AbortController();
  protected run: ScriptRun | null = null;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.lifetime.abort();
    // Leaving is not the user's Stop, so the script still runs when it is next opened.
    this.run?.stop();
  }

  protected start(): ScriptRun {
    this.#endRun();
    this.log.clear();
    this.script.markRun();
    const files = new FileGate(this.workspace, this.script, (name) => this.#askToRead(name));
    this.run = new ScriptRun(this.script.source, this.log, files, new AppAddress(this.view, this.script));
    this.run.addEventListener("change", () => this.requestUpdate());
    this.requestUpdate();
    return this.run;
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

  #endRun(): void {
    this.run?.stop();
    this.notices.value?.withdraw(UNTIL_NEXT_RUN);
  }

  async #askToRead(name: string): Promise<boolean> {
    const text = `This script came from a link and wants to read your file "${name}". It could send what it reads anywhere.`;
    const key = `${UNTIL_NEXT_RUN}read:${name}`;
    return (await this.notify({ key, tone: "warning", text, choices: ["Allow", "Deny"] })) === "Allow";
  }
}
