import type { LanguageName } from "../script/language-name.ts";
import type { Reading } from "./file-preview/reading-line.ts";
import type { ScriptPage } from "./pages/script-page.ts";
import type { Arrival } from "./workspace/transfer/link-arrival.ts";
import "./pages/not-found-page.ts";
import "./pages/workbench-page.ts";
import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import welcomeSource from "../../public/examples/welcome.tickpad?raw";
import { watchHash, writeHash } from "../shell/run/address.ts";
import { LightElement } from "../views/elements/light-element.ts";
import type { RunRequest } from "./pages/reading-page.ts";
import { type Page, pageOf, type ScriptView, scriptHash } from "./routes.ts";
import { OpenScript } from "./workspace/open-script.ts";
import type { SavedScript } from "./workspace/schema.ts";
import { noteTabScript, tabScriptOf } from "./workspace/tab-script.ts";
import { Workspace } from "./workspace/workspace.ts";

const STARTERS: Readonly<Record<LanguageName, string>> = {
  typescript: "",
  python: 'from deephaven import time_table\n\nticks = time_table("PT1S").update("X = ii")\n',
};

const NO_SUCH_PAGE: string = "Tickpad has no page at this address.";
const NOT_LOADED: string = "Check the connection, and reload the page.";
const NO_SUCH_SCRIPT: string =
  "No script with this address is saved here. A script stays in the browser that saved it.";

/**
 * Time decides, and not the "blocked" event. None comes to a request that queues behind a blocked one, or behind the
 * transaction of a frozen tab.
 */
const STORAGE_PATIENCE_MS: number = 1_500;

const WAITING: TemplateResult = html`<main class="cannot-start">
  <h1>Waiting for your saved work</h1>
  <p role="alert">Another Tickpad tab may be holding the browser's storage. Close it, and this page will go on.</p>
</main>`;

/**
 * The root element. It follows the location's hash and shows the page that it names. The gallery and the manual only
 * cover the script's page, so that its run, its grids and its editor are as they were when the user comes back.
 */
export class App extends LightElement {
  readonly #opening: Promise<Workspace> = Workspace.open();
  #workspace: Workspace | null = null;
  #script: OpenScript | null = null;
  #view: ScriptView = "edit";
  /** The hash at which the script last showed. */
  #address: string = "";
  #isCovered: boolean = false;
  #notFoundHeading: string = "";
  #notFoundReason: string = NO_SUCH_PAGE;
  /** The gallery or the manual, if that is what shows. */
  #reading: Page | null = null;
  #navigations: number = 0;
  #isWaiting: boolean = false;

  constructor() {
    super();
    window.addEventListener("hashchange", () => this.#navigate());
    watchHash(() => {
      const page = pageOf(location.hash);
      if ("id" in page && page.id === this.#script?.id) {
        this.#address = location.hash;
      }
    });
    void this.#navigate();
  }

  protected override render(): unknown {
    // The dialog's element stays inert until its code is loaded.
    return html`
      ${this.#renderScript()}
      ${this.#renderOtherPage()}
      <tp-workspace-dialog
        .workspace=${this.#workspace}
        .script=${this.#script}
        @insert-reading=${({ detail }: CustomEvent<Reading>) => this.querySelector("tp-workbench")?.insertReading(detail)}
      ></tp-workspace-dialog>
    `;
  }

  #renderOtherPage(): unknown {
    if (this.#workspace === null) {
      return this.#isWaiting ? WAITING : nothing;
    }
    if (this.#reading !== null) {
      const run = ({ detail }: CustomEvent<RunRequest>): void => void this.#runExample(detail);
      return this.#reading.kind === "docs"
        ? html`<tp-manual .place=${this.#reading} @run=${run}></tp-manual>`
        : html`<tp-gallery @run=${run}></tp-gallery>`;
    }
    return this.#script === null || this.#isCovered
      ? html`<tp-not-found .heading=${this.#notFoundHeading} .reason=${this.#notFoundReason}></tp-not-found>`
      : nothing;
  }

  #renderScript(): unknown {
    if (this.#script === null) {
      return nothing;
    }
    return keyed(
      this.#script,
      this.#view === "app"
        ? html`<tp-app-page ?hidden=${this.#isCovered} .workspace=${this.#workspace} .script=${this.#script}></tp-app-page>`
        : html`<tp-workbench
            ?hidden=${this.#isCovered}
            .workspace=${this.#workspace}
            .script=${this.#script}
            @workspace=${() => this.#showWorkspace()}
            @reopen=${() => this.#navigate(true)}
          ></tp-workbench>`,
    );
  }

  async #showWorkspace(): Promise<void> {
    try {
      await import("./workspace/dialog/workspace-dialog.ts");
    } catch {
      const text = "The list of scripts and files could not be loaded. Reload the page to try again.";
      void this.querySelector("tp-notices")?.show({ key: "workspace", tone: "warning", text });
      return;
    }
    await this.querySelector("tp-workspace-dialog")?.open();
  }

  async #navigate(reopens: boolean = false): Promise<void> {
    const navigation = ++this.#navigations;
    const page = pageOf(location.hash);
    if (this.#isCovered && this.#script !== null && (page.kind === "home" || location.hash === this.#address)) {
      if (page.kind === "home" && (this.#view === "edit" || this.#mayLeave())) this.#view = "edit";
      this.#returnTo(this.#script);
      return;
    }
    const patience = setTimeout(() => {
      this.#isWaiting = true;
      this.requestUpdate();
    }, STORAGE_PATIENCE_MS);
    const workspace = await this.#opening;
    const saved = await savedScriptFor(workspace, page);
    clearTimeout(patience);
    const content = await contentFor(page, workspace);
    const copy = content.example && (await unchangedCopyOf(workspace, content.example));
    const { shared } = content;
    const refusal = page.kind === "refused" ? page.reason : shared instanceof Error ? shared.message : undefined;
    if (navigation !== this.#navigations) {
      return;
    }
    const covers = page.kind === "docs" || (page.kind === "examples" && content.example === undefined);
    const stored = saved ?? copy;
    const stays = !reopens && stored?.id === this.#script?.id && (page.kind === "app") === (this.#view === "app");
    if (this.#script !== null && !covers && !stays && !this.#mayLeave()) {
      this.#returnTo(this.#script);
      return;
    }
    this.#workspace = workspace;
    this.#isCovered = covers;
    if (!this.#isCovered) {
      this.#view = page.kind === "app" ? "app" : "edit";
    }
    this.#reading = content.isReading ? page : null;
    this.#notFoundHeading = content.hasFailed ? "This page could not be loaded" : "Page not found";
    this.#notFoundReason = content.hasFailed ? NOT_LOADED : "id" in page ? NO_SUCH_SCRIPT : NO_SUCH_PAGE;
    if (stored !== undefined && !content.hasFailed) {
      // If it is already open, only the script's own path has changed, and it keeps running.
      if (reopens || stored.id !== this.#script?.id) {
        const script = this.#open(OpenScript.resume(workspace, stored));
        if (stored === copy) {
          // Anyone can link to an example, and a link must not start a run.
          script.markStopped();
        }
      }
      this.#showAddressOf(stored.id);
    } else if (content.example !== undefined) {
      this.#open(OpenScript.create(workspace, content.example, "example"));
    } else if (refusal !== undefined) {
      this.#script = null;
      this.#notFoundHeading = "This link cannot be opened";
      this.#notFoundReason = refusal;
    } else if (shared !== undefined && !(shared instanceof Error)) {
      this.#view = shared.isApp ? "app" : "edit";
      this.#open(shared.open());
    } else if (page.kind === "new") {
      const { code, language } = page;
      this.#open(
        OpenScript.create(workspace, { source: code ?? STARTERS[language], language }, code === null ? "user" : "link"),
      );
    } else if (page.kind === "home" || (page.kind === "edit" && workspace.connection.problem !== null)) {
      // Without storage a reload loses the script, and that should not lead to a dead end.
      this.#open(OpenScript.create(workspace, { name: "Welcome", source: welcomeSource }, "welcome")).markRun();
    } else if (!this.#isCovered) {
      this.#script = null;
    }
    this.requestUpdate();
  }

  /** Only a press on the site's own scripts leads here. No address does, so a link cannot make one run. */
  async #runExample(example: RunRequest): Promise<void> {
    const navigation = ++this.#navigations;
    const workspace = await this.#opening;
    const saved = await unchangedCopyOf(workspace, example);
    if (navigation !== this.#navigations || !this.#mayLeave()) {
      return;
    }
    const script = saved ? OpenScript.resume(workspace, saved) : OpenScript.create(workspace, example, "example");
    script.markRun();
    writeHash(scriptHash("edit", script.id), false);
    this.#view = "edit";
    this.#open(script);
  }

  #mayLeave(): boolean {
    return this.querySelector<ScriptPage>("tp-workbench, tp-app-page")?.mayLeave() ?? true;
  }

  #returnTo(script: OpenScript): void {
    writeHash(script.isSaved ? scriptHash(this.#view, script.id, this.#address) : this.#address, true);
    this.#show(script);
  }

  #show(script: OpenScript): void {
    this.#script = script;
    this.#address = location.hash;
    this.#isCovered = false;
    this.#reading = null;
    noteTabScript(script);
    this.requestUpdate();
  }

  #open(script: OpenScript): OpenScript {
    this.#show(script);
    script.addEventListener("saved-as", () => {
      if (script === this.#script) {
        noteTabScript(script);
        this.#showAddressOf(script.id);
        this.requestUpdate();
      }
    });
    return script;
  }

  #showAddressOf(id: string): void {
    if (!this.#isCovered) {
      writeHash(scriptHash(this.#view, id, location.hash), true);
    }
  }
}

async function savedScriptFor(workspace: Workspace, page: Page): Promise<SavedScript | undefined> {
  if (page.kind === "home") {
    return tabScriptOf(await workspace.scripts.list());
  }
  return "id" in page ? workspace.scripts.get(page.id) : undefined;
}

/** Until the user edits it, one saved copy of an example is enough. The welcome script is in the gallery too. */
async function unchangedCopyOf(workspace: Workspace, example: RunRequest): Promise<SavedScript | undefined> {
  const copies = (await workspace.scripts.list()).filter(
    ({ origin, source, language }) =>
      (origin === "example" || origin === "welcome") && source === example.source && language === example.language,
  );
  return copies.find(({ name }) => name === example.name) ?? copies[0];
}

interface PageContent {
  readonly isReading?: boolean;
  readonly example?: RunRequest;
  readonly shared?: Arrival | Error;
  readonly hasFailed?: boolean;
}

/** Loads the code that only this kind of page needs, and finds with it what the page names. */
async function contentFor(page: Page, workspace: Workspace): Promise<PageContent> {
  try {
    if (page.kind === "app") {
      await import("./pages/app-page.ts");
    }
    if (page.kind === "docs") {
      const { hasPage } = await import("./manual/manual-view.ts");
      return { isReading: page.name === null || hasPage(page.name) };
    }
    if (page.kind === "examples") {
      const { EXAMPLES } = await import("./gallery/gallery-page.ts");
      const found = EXAMPLES.find(({ name }) => name === page.name);
      return {
        isReading: page.name === null,
        example: found && { name: found.title, source: found.source, language: found.language },
      };
    }
    if (page.kind === "shared") {
      const [{ arrivalOf }] = await Promise.all([
        import("./workspace/transfer/link-arrival.ts"),
        import("./pages/carried-code.ts"),
      ]);
      const shared = await arrivalOf(page.share, workspace).catch((error: Error) => error);
      if ("isApp" in shared && shared.isApp) await import("./pages/app-page.ts");
      return { shared };
    }
    return {};
  } catch {
    return { hasFailed: true };
  }
}

customElements.define("tp-app", App);
