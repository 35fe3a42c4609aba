import type { Questions } from "../../shell/run/questions.ts";
import type { FileStore } from "../workspace/file-store.ts";
import { IMPORTED, markedFileName } from "../workspace/names.ts";
import type { OpenScript } from "../workspace/open-script.ts";

/** How many imports of one name are looked for. */
const MOST_IMPORTS: number = 9;

/** Decides which workspace files one run of a script gets. */
export class FileGate {
  readonly #files: FileStore;
  readonly #script: OpenScript;
  readonly #questions: Questions;
  /** The user is asked once for each file, so that a script cannot nag. */
  readonly #answers: Map<string, Promise<string | null>> = new Map();

  constructor(files: FileStore, script: OpenScript, questions: Questions) {
    this.#files = files;
    this.#script = script;
    this.#questions = questions;
  }

  /** Rejects with the reason to give the script. */
  async read(name: string): Promise<Blob> {
    const allowed = this.#script.mayRead(name) ? name : await this.#ask(name);
    const file = allowed === null ? undefined : await this.#files.content(allowed);
    if (file !== undefined) {
      return file;
    }
    const advice = 'Where you edit the script, drop the file on the page or press "Add file".';
    if (this.#script.untrustedSource !== null) {
      // One text for a missing and a refused file, and no list: the names are the user's too.
      throw new Error(`There is no file named "${name}" that this script may read. ${advice}`);
    }
    const names = [...(await this.#files.names())];
    const present = names.length === 0 ? "" : ` The workspace has: ${names.join(", ")}.`;
    throw new Error(`There is no file named "${name}". ${advice}${present}`);
  }

  /** Gives the file that the script may have for this name, or null. */
  async #ask(name: string): Promise<string | null> {
    const script = this.#script;
    const present = await this.#files.names();
    // An import renames a file whose name is taken, and cannot change a name that the script computes.
    const imported = Array.from({ length: script.isImported ? MOST_IMPORTS : 0 }, (_, count) =>
      markedFileName(name, IMPORTED, count + 1),
    ).filter((other) => present.has(other));
    const chosen = script.source.includes(name) ? undefined : imported.find((other) => script.mayRead(other));
    if (chosen !== undefined || (imported.length === 0 && !present.has(name))) {
      return chosen ?? null;
    }
    const answer = this.#answers.get(name) ?? this.#choose(name, present.has(name) ? [name] : [], imported);
    this.#answers.set(name, answer);
    const allowed = await answer;
    if (allowed !== null) {
      script.allowFile(allowed);
    }
    return allowed;
  }

  async #choose(name: string, own: readonly string[], imported: readonly string[]): Promise<string | null> {
    const isPlain = imported.length === 0;
    const file = isPlain
      ? `your file "${name}".`
      : `"${name}". An import stored its file of that name as "${imported.join('" or "')}".`;
    const text = `This script ${this.#script.untrustedSource} and wants to read ${file} It could send what it reads anywhere.`;
    const offered = [...imported, ...own];
    const choices = offered.map((other) => (isPlain ? "Allow" : `Allow ${other === name ? "your " : ""}${other}`));
    const choice = await this.#questions.choose(`read:${name}`, text, [...choices, "Deny"]);
    return offered[choices.indexOf(choice ?? "")] ?? null;
  }
}
