import type { OpenScript } from "../workspace/open-script.ts";
import type { Workspace } from "../workspace/workspace.ts";

export type AskToRead = (fileName: string) => Promise<boolean>;

/** Decides which workspace files one run of a script gets. */
export class FileGate {
  readonly #workspace: Workspace;
  readonly #script: OpenScript;
  readonly #ask: AskToRead;
  /** The user is asked once for each file, so that a script cannot nag. */
  readonly #answers: Map<string, Promise<boolean>> = new Map();

  constructor(workspace: Workspace, script: OpenScript, ask: AskToRead) {
    this.#workspace = workspace;
    this.#script = script;
    this.#ask = ask;
  }

  /** The file, or the reason to give the script. */
  async read(name: string): Promise<Blob | string> {
    const file = await this.#workspace.file(name);
    if (file !== undefined && (await this.#isAllowed(name))) {
      return file;
    }
    const advice = 'Drop the file on the page, or press "Add file".';
    if (this.#script.origin === "link") {
      // One text for a missing and a refused file, and no list: the names are the user's too.
      return `There is no file named "${name}" that this script may read. ${advice}`;
    }
    const names = await this.#workspace.fileNames();
    const present = names.length === 0 ? "" : ` The workspace has: ${names.join(", ")}.`;
    return `There is no file named "${name}". ${advice}${present}`;
  }

  async #isAllowed(name: string): Promise<boolean> {
    if (this.#script.mayRead(name)) {
      return true;
    }
    const answer = this.#answers.get(name) ?? this.#ask(name);
    this.#answers.set(name, answer);
    const allowed = await answer;
    if (allowed) {
      this.#script.allowFile(name);
    }
    return allowed;
  }
}
