import { suggestion } from "../../engine/errors/nearest-name.ts";
import type { ScriptText } from "../../engine/host.ts";
import { languageOfFile } from "../../script/language-name.ts";
import { findScript, namesForPath } from "../../script/script-paths.ts";
import type { Questions } from "../../shell/run/questions.ts";
import { importable } from "../workspace/names.ts";
import type { OpenScript } from "../workspace/open-script.ts";
import { type SavedScript, untrustedSource } from "../workspace/schema.ts";
import type { ScriptStore } from "../workspace/script-store.ts";

/** Decides which saved scripts one run of a script may import. A stranger's text on either side needs consent. */
export class ImportGate {
  /** The user is asked once for each, so that a script cannot nag. */
  readonly #answers: Map<string, Promise<boolean>> = new Map();

  constructor(
    private readonly scripts: ScriptStore,
    private readonly script: OpenScript,
    private readonly questions: Pick<Questions, "confirm">,
  ) {}

  /** Rejects with the reason to give the script. */
  async read(path: string): Promise<ScriptText> {
    const language = languageOfFile(path);
    const saved = importable(await this.scripts.list(), language);
    const read = async (name: string): Promise<string | undefined> => {
      const [found, twin] = saved.filter((each) => each.name === name);
      if (found === undefined || !(await this.#allows(found))) return undefined;
      if (twin !== undefined)
        throw new Error(`Several saved scripts are named "${name}". Rename them under Workspace.`);
      return found.source;
    };
    // One text for a missing and a refused script: the names are the user's too.
    const kind = language === "python" ? "Python script" : "script";
    const advice = ` Give a saved ${kind} that name under Workspace, and allow the import if you are asked.`;
    return findScript(path, read, this.#suggestionFor(path, saved) || advice);
  }

  /** A stranger's script learns no names, and a stranger's is never proposed. */
  #suggestionFor(path: string, saved: readonly SavedScript[]): string {
    const wanted = namesForPath(path);
    if (this.script.untrustedSource !== null || saved.some(({ name }) => wanted.includes(name))) return "";
    const own = saved.filter(({ origin }) => untrustedSource(origin) === null).map(({ name }) => name);
    return wanted.map((name) => suggestion(name, own)).findLast(Boolean) ?? "";
  }

  async #allows(wanted: SavedScript): Promise<boolean> {
    const { script } = this;
    const [own, theirs] = [script.untrustedSource, untrustedSource(wanted.origin)];
    if ((own ?? theirs) === null || script.mayImport(wanted.id)) return true;
    const text =
      own === null
        ? `This script imports "${wanted.name}", which ${theirs}. That would run as your own, with your files and this script's secrets.`
        : `This script ${own} and wants to import your script "${wanted.name}". It could send that text anywhere.`;
    const answer = this.#answers.get(wanted.id) ?? this.questions.confirm(`import:${wanted.id}`, text);
    this.#answers.set(wanted.id, answer);
    if (await answer) script.allowImport(wanted.id);
    return answer;
  }
}
