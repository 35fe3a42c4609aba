import { Connection } from "./connection.ts";
import { FileStore } from "./file-store.ts";
import { ScriptStore } from "./script-store.ts";
import { SecretStore } from "./secret-store.ts";

/**
 * The user's scripts, files and secrets. No store rejects: what storage refuses is kept in memory, and is stored if
 * the database opens again. The connection has a `problem` until none of that is left.
 */
export class Workspace {
  readonly connection: Connection = new Connection();
  readonly scripts: ScriptStore = new ScriptStore(this.connection);
  readonly files: FileStore = new FileStore(this.connection);
  readonly secrets: SecretStore = new SecretStore(this.connection);

  private constructor() {
    this.connection.addEventListener("change", () => {
      if (![this.scripts, this.files, this.secrets].some(({ hasUnsaved }) => hasUnsaved)) {
        this.connection.clearProblem();
      }
    });
    this.connection.addEventListener("reopen", () => this.#storeUnsaved());
  }

  static async open(): Promise<Workspace> {
    const workspace = new Workspace();
    await workspace.connection.open();
    await workspace.scripts.recover();
    return workspace;
  }

  /** Deletes a script with its secrets, and gives the function that undoes that. */
  async deleteScript(id: string): Promise<() => Promise<void>> {
    const secrets = await this.secrets.list(id);
    await Promise.all(secrets.map((secret) => this.secrets.forget(secret)));
    const script = await this.scripts.remove(id);
    return async (): Promise<void> => {
      if (script !== undefined) {
        await Promise.all([this.scripts.add(script), ...secrets.map((secret) => this.secrets.set(secret))]);
      }
    };
  }

  /** Scripts come last, by when the open one has asked to be created anew. Its draft would otherwise go to a copy. */
  async #storeUnsaved(): Promise<void> {
    await this.files.flush();
    await this.secrets.flush();
    await this.scripts.flush();
  }
}
