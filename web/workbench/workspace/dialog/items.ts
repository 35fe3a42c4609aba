import { saveInBrowser } from "../../../script/save-in-browser.ts";
import "../../file-preview/file-preview.ts";
import "./secret-list.ts";
import "./table-preview.ts";
import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { clip } from "../../../models/limits.ts";
import { isTableName } from "../../../store/table-limits.ts";
import type { TableEntry } from "../../../store/table-schema.ts";
import { sizeText } from "../../../views/elements/size-text.ts";
import { renderPreview } from "../../file-preview/preview-box.ts";
import { scriptHash } from "../../routes.ts";
import { copyName, titleOf } from "../names.ts";
import type { OpenScript } from "../open-script.ts";
import { type FileEntry, newScript, type SavedScript, type SavedSecret, untrustedSource } from "../schema.ts";
import { TableShelf } from "../table-shelf.ts";
import type { Workspace } from "../workspace.ts";

const PREVIEW_LENGTH: number = 20_000;

/** A script, a file or a stored table, as the list shows it. What changes one gives the key of the item to show next. */
export interface Item {
  readonly kind: "script" | "file" | "table";
  readonly key: string;
  readonly title: string;
  readonly facts: string;
  /** Where a script opens. */
  readonly href: string | null;
  renderBody(): TemplateResult;
  /** Rejects with a message for the user. */
  rename(name: string): Promise<string>;
  duplicate(): Promise<string>;
  /** Gives the function that undoes it. */
  remove(): Promise<() => Promise<string>>;
  /** Saves a script as a file. */
  readonly download?: () => void;
  /** The same as `remove`, for a table's rows. */
  readonly clear?: (() => Promise<() => Promise<string>>) | undefined;
}

export function scriptKey(id: string): string {
  return `script:${id}`;
}

export function fileKey(name: string): string {
  return `file:${name}`;
}

function timeText(time: number): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

function fileNameOf({ name, language }: SavedScript): string {
  return `${name.replace(/\.(py|m?[jt]s)$/i, "") || "script"}.${language === "python" ? "py" : "ts"}`;
}

function scriptItem(workspace: Workspace, script: SavedScript, secrets: readonly SavedSecret[]): Item {
  const key = scriptKey(script.id);
  return {
    kind: "script",
    key,
    title: titleOf(script),
    facts: [script.language === "python" ? "Python" : [], timeText(script.usedAt), untrustedSource(script.origin) ?? []]
      .flat()
      .join(" · "),
    href: scriptHash("edit", script.id),
    download: () => saveInBrowser(fileNameOf(script), new Blob([script.source])),
    renderBody: () => html`
      <tp-secret-list .store=${workspace.secrets} .secrets=${secrets}></tp-secret-list>
      ${script.source === "" ? nothing : renderPreview(html`<pre>${clip(script.source, PREVIEW_LENGTH)}</pre>`)}
    `,
    async rename(name: string): Promise<string> {
      await workspace.scripts.rename(script, name);
      return key;
    },
    async duplicate(): Promise<string> {
      // It keeps the origin, so that copying a stranger's script does not make it trusted.
      const copy = newScript({ ...script, name: copyName(script) }, script.origin);
      await workspace.scripts.add(copy);
      return scriptKey(copy.id);
    },
    async remove(): Promise<() => Promise<string>> {
      const undo = await workspace.deleteScript(script.id);
      return () => undo().then(() => key);
    },
  };
}

function fileItem({ files }: Workspace, { name, size, addedAt }: FileEntry, open: OpenScript | null): Item {
  return {
    kind: "file",
    key: fileKey(name),
    title: name,
    facts: `${sizeText(size)} · ${files.isUnsaved(name) ? "not saved" : timeText(addedAt)}`,
    href: null,
    renderBody: () =>
      html`${keyed(addedAt, html`<tp-file-preview .files=${files} .name=${name} .script=${open}></tp-file-preview>`)}`,
    async rename(newName: string): Promise<string> {
      if (!(await files.rename(name, newName))) {
        const isTaken = (await files.names()).has(newName);
        throw new Error(isTaken ? `There is already a file named ${newName}.` : `${name} could not be renamed.`);
      }
      return fileKey(newName);
    },
    async duplicate(): Promise<string> {
      const content = await files.content(name);
      return fileKey(content ? await files.addBeside({ name, addedAt: Date.now(), content }, "copy") : name);
    },
    async remove(): Promise<() => Promise<string>> {
      const file = await files.remove(name);
      return async () => fileKey(file ? await files.addBeside(file, "restored") : name);
    },
  };
}

function tableKey(name: string): string {
  return `table:${name}`;
}

function tableItem(shelf: TableShelf, { name, id, size, newest, changedAt }: TableEntry): Item {
  const remover = (keepsName: boolean) => async (): Promise<() => Promise<string>> => {
    const table = await shelf.remove(name, keepsName);
    return async () => tableKey(table ? await shelf.addBeside(table, "restored") : name);
  };
  return {
    kind: "table",
    key: tableKey(name),
    title: name,
    facts: `${newest === 0 ? "empty" : sizeText(size)} · ${timeText(changedAt)}`,
    href: null,
    renderBody: () =>
      newest === 0
        ? html`<p class="note">It has no rows, and the next script that opens it sets its columns.</p>`
        : html`${keyed(id, html`<tp-table-preview .shelf=${shelf} .name=${name}></tp-table-preview>`)}`,
    async rename(newName: string): Promise<string> {
      if (isTableName(newName) && (await shelf.rename(name, newName))) return tableKey(newName);
      throw new Error(
        (await shelf.names()).has(newName)
          ? `There is already a table named ${newName}.`
          : `${name} could not be renamed.`,
      );
    },
    async duplicate(): Promise<string> {
      const table = await shelf.content(name);
      return tableKey(table ? await shelf.addBeside(table, "copy") : name);
    },
    remove: remover(false),
    clear: newest === 0 ? undefined : remover(true),
  };
}

/** The scripts, the most recently used first, and then the files and the stored tables. */
export async function listItems(workspace: Workspace, open: OpenScript | null): Promise<Item[]> {
  const scripts = (await workspace.scripts.list()).map(async (script) =>
    scriptItem(workspace, script, await workspace.secrets.list(script.id)),
  );
  const files = (await workspace.files.list()).map((file) => fileItem(workspace, file, open));
  const shelf = TableShelf.of(workspace);
  const tables = (await shelf.list()).map((table) => tableItem(shelf, table));
  return [...(await Promise.all(scripts)), ...files, ...tables];
}
