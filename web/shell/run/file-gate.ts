import type { FileStore } from "../workspace/file-store.ts";
import type { OpenScript } from "../workspace/open-script.ts";
import type { Questions } from "./questions.ts";

/** Decides which workspace files one run of a script gets. */
export class FileGate {
  readonly #files: FileStore;
  readonly #script: OpenScript;
  readonly #questions: Questions;
  /** The user is asked once for each file, so that a script cannot nag. */
  readonly #answers: Map<string, Promise<boolean>> = new Map();

  constructor(files: FileStore, script: OpenScript, questions: Questions) {
    this.#files = files;
    this.#script = script;
    this.#questions = questions;
  }

  /** Rejects with the reason to give the script. */
  async read(name: string): Promise<Blob> {
    const file = await this.#files.content(name);
    if (file !== undefined && (await this.#isAllowed(name))) {
      return file;
    }
    const advice = 'Drop the file on the page, or press "Add file".';
    if (this.#script.untrustedSource !== null) {
      // One text for a missing and a refused file, and no list: the names are the user's too.
      throw new Error(`There is no file named "${name}" that this script may read. ${advice}`);
    }
    const names = [...(await this.#files.names())];
    const present = names.length === 0 ? "" : ` The workspace has: ${names.join(", ")}.`;
    throw new Error(`There is no file named "${name}". ${advice}${present}`);
  }

  async #isAllowed(name: string): Promise<boolean> {
    if (this.#script.mayRead(name)) {
      return true;
    }
    const text = `This script ${this.#script.untrustedSource} and wants to read your file "${name}". It could send what it reads anywhere.`;
    const answer = this.#answers.get(name) ?? this.#questions.confirm(`read:${name}`, text);
    this.#answers.set(name, answer);
    const allowed = await answer;
    if (allowed) {
      this.#script.allowFile(name);
    }
    return allowed;
  }
}
