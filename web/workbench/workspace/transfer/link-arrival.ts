// What a link brings with its script. Nothing is stored until the script is, and nothing that is here is replaced.

import type { ScriptText } from "../../../engine/host.ts";
import type { LanguageName } from "../../../script/language-name.ts";
import { namesForPath, pathOfImport } from "../../../script/script-paths.ts";
import type { WorkspaceFile } from "../file-store.ts";
import { IMPORTED, importable, markedFileName } from "../names.ts";
import { OpenScript } from "../open-script.ts";
import { newScript, type SavedScript } from "../schema.ts";
import type { Workspace } from "../workspace.ts";
import { withFileNames } from "./file-names.ts";
import { planFiles } from "./file-plan.ts";
import { packageOf, withModulesMarked } from "./module-names.ts";
import { decodeShare } from "./share-link.ts";

/** A stranger's text meets this before Run, so it must take no more than linear time. */
const SPECIFIER: RegExp = /(?<=\b(?:from|import(?:\s*\()?)\s*(["'`]))(?:(?!\1).){1,1000}(?=\1)/g;

export interface Arrival {
  readonly isApp: boolean;
  open(): OpenScript;
}

function withImportsMarked({ name, source }: ScriptText, carried: ReadonlySet<string>, count: number): ScriptText {
  const marked = source.replace(SPECIFIER, (specifier) => {
    const found = namesForPath(pathOfImport(specifier, name)).find((each) => carried.has(each));
    if (found === undefined || count === 0) return specifier;
    return specifier.replace(/[^/]*$/, "") + markedFileName(found, IMPORTED, count).replace(/^.*\//, "");
  });
  return { name: markedFileName(name, IMPORTED, count), source: marked };
}

/** The script and its imports, which all get a mark on their names if an import could lead to another script here. */
function withFreeNames(
  main: string,
  imports: readonly ScriptText[],
  saved: readonly SavedScript[],
  language: LanguageName,
): [string, ScriptText[]] {
  const carried = new Set(imports.map(({ name }) => name));
  const stemOf = (name: string): string | undefined => namesForPath(name).at(-1);
  const fits = ({ name, source }: ScriptText): boolean =>
    saved
      .filter((other) => stemOf(other.name) === stemOf(name))
      .every((other, at) => at === 0 && other.name === name && other.source === source);
  // A module and a package of one name would hide each other.
  const fitsPython = ({ name }: ScriptText, all: readonly ScriptText[]): boolean =>
    saved
      .filter((other) => packageOf(other.name) === packageOf(name))
      .every((other) => all.some((each) => each.name === other.name && each.source === other.source));
  const [mark, isFree] = language === "python" ? [withModulesMarked, fitsPython] : [withImportsMarked, fits];
  for (let count = 0; ; count++) {
    const marked = imports.map((each) => mark(each, carried, count));
    if (marked.every((each) => isFree(each, marked)))
      return [mark({ name: "", source: main }, carried, count).source, marked];
  }
}

/** A file that the user has added since the link was opened keeps its name. */
async function storeFiles(files: readonly WorkspaceFile[], workspace: Workspace): Promise<void> {
  const taken = await workspace.files.names();
  for (const file of files) if (!taken.has(file.name)) void workspace.files.add(file);
}

/** Another tab may have stored the same link's meanwhile, and two scripts of one name cannot be imported. */
async function storeImports(imports: readonly SavedScript[], script: OpenScript, workspace: Workspace): Promise<void> {
  const saved = importable(await workspace.scripts.list(), script.language);
  for (const each of imports) {
    const same = saved.find(({ id, name, source }) => id === each.id || (name === each.name && source === each.source));
    if (same === undefined) void workspace.scripts.add(each);
    else script.allowImport(same.id);
  }
}

/** Rejects with a message for the user. */
export async function arrivalOf(share: string, workspace: Workspace): Promise<Arrival> {
  const { name, language, layout, isApp, ...shared } = await decodeShare(share);
  const addedAt = Date.now();
  const { files, newNames } = await planFiles(
    shared.files.map((file) => ({ ...file, addedAt })),
    workspace,
  );
  const saved = importable(await workspace.scripts.list(), language);
  const renamed = shared.imports.map((each) => ({ ...each, source: withFileNames(each.source, newNames) }));
  const [source, imports] = withFreeNames(withFileNames(shared.source, newNames), renamed, saved, language);
  const scripts = imports.map(
    (each) => saved.find((other) => other.name === each.name) ?? newScript({ ...each, language, layout: null }, "link"),
  );
  const allowedFiles = shared.files.map((file) => newNames.get(file.name) ?? file.name);
  const open = (): OpenScript => {
    const script = OpenScript.create(workspace, { name, source, language, layout }, "link", {
      allowedFiles,
      allowedImports: scripts.map(({ id }) => id),
    });
    const store = (): void => {
      void storeFiles(files, workspace);
      void storeImports(scripts, script, workspace);
    };
    script.carried = { imports, files: allowedFiles };
    script.addEventListener("saved-as", store, { once: true });
    return script;
  };
  return { isApp, open };
}
