import { languageOfFile } from "../../../script/language-name.ts";
import { counted } from "../../../views/elements/count-text.ts";
import "../../../shell/notices/task-list.ts";
import { html, type TemplateResult } from "lit";
import { saveInBrowser } from "../../../script/save-in-browser.ts";
import type { Notify } from "../../../shell/notices/notice-list.ts";
import { TaskBoard } from "../../../shell/run/task-board.ts";
import { LightElement } from "../../../views/elements/light-element.ts";
import { sizeText } from "../../../views/elements/size-text.ts";
import { renderFilePicker } from "../../frame/file-picker.ts";
import type { Progress } from "../transfer/archive.ts";
import type { ImportReport } from "../transfer/whole-workspace.ts";
import type { Workspace } from "../workspace.ts";

type Transfers = typeof import("../transfer/whole-workspace.ts");

const MOST_NAMED: number = 10;

function naming(lead: string, names: readonly string[]): string {
  const rest = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
  return names.length === 0 ? "" : ` ${lead}: ${names.slice(0, MOST_NAMED).join(", ")}${rest}.`;
}

function reportText({ scripts, files, tables, skipped, renamed, rewritten, arranged, copied }: ImportReport): string {
  const counts = [
    counted(scripts, "script"),
    counted(files, "file"),
    ...(tables > 0 ? [counted(tables, "stored table")] : []),
  ];
  return [
    `Imported ${new Intl.ListFormat("en-GB").format(counts)}.`,
    skipped === 0 ? "" : ` Skipped ${skipped} that you already have.`,
    naming("Renamed, so as not to replace yours", renamed),
    naming("Changed to read what was imported by its new name", rewritten),
    naming("Already here, and given the imported layout", arranged),
    naming("Added as a copy, since yours has another layout", copied),
  ].join("");
}

/** Export and Import, with their progress. It fires "script-file" with a `.py` file that was picked for Import. */
export class TransferBar extends LightElement {
  declare workspace: Workspace;
  declare notify: Notify;

  readonly #tasks: TaskBoard = new TaskBoard();
  #isBusy: boolean = false;

  protected override render(): TemplateResult {
    const onPick = ([file]: File[]): unknown =>
      file && (languageOfFile(file.name) === "python" ? this.emit("script-file", file) : this.#import(file));
    return html`
      <fieldset ?disabled=${this.#isBusy} aria-label="The whole workspace">
        <button @click=${() => this.#export()}>Export all</button>
        ${renderFilePicker({ label: "Import", content: "Import", accept: ".zip,.py", onPick })}
      </fieldset>
      <tp-tasks .board=${this.#tasks}></tp-tasks>
    `;
  }

  #export(): Promise<void> {
    return this.#transfer("Exporting the workspace", "Nothing was exported.", async (transfers, progress) => {
      const name = `tickpad-workspace-${new Date().toISOString().slice(0, 10)}.zip`;
      const archive = await transfers.exportWorkspace(this.workspace, progress);
      saveInBrowser(name, archive);
      return `Exported ${name} (${sizeText(archive.size)}). It holds no secrets.`;
    });
  }

  #import(file: File): Promise<void> {
    return this.#transfer(`Importing ${file.name}`, `Nothing was imported from ${file.name}.`, (transfers, progress) =>
      transfers.importWorkspace(this.workspace, file, progress).then(reportText),
    );
  }

  /** `work` gives the sentence that says what it did. */
  async #transfer(
    label: string,
    failure: string,
    work: (transfers: Transfers, progress: Progress) => Promise<string>,
  ): Promise<void> {
    const canceller = new AbortController();
    const { signal } = canceller;
    const report = (fraction: number | null): void =>
      this.#tasks.report({ id: 0, label, fraction, cancel: () => canceller.abort() });
    this.#setBusy(true);
    report(null);
    try {
      const text = await work(await import("../transfer/whole-workspace.ts"), { signal, report });
      void this.notify({ key: "transfer", tone: "info", text });
    } catch (error) {
      const reason = signal.aborted ? "It was cancelled." : (error as Error).message;
      void this.notify({ key: "transfer", tone: "warning", text: `${failure} ${reason}` });
    }
    this.#tasks.clear();
    this.#setBusy(false);
  }

  #setBusy(isBusy: boolean): void {
    this.#isBusy = isBusy;
    this.requestUpdate();
  }
}

customElements.define("tp-transfer-bar", TransferBar);
