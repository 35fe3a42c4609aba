import type { Connection } from "./connection.ts";
import type { SavedSecret } from "./schema.ts";

/** The values that the user has given to each script's `secret` calls. Nothing that copies a script looks here. */
export class SecretStore {
  readonly #connection: Connection;
  /** What storage refused. */
  #unsaved: SavedSecret[] = [];

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  get hasUnsaved(): boolean {
    return this.#unsaved.length > 0;
  }

  async list(scriptId: string): Promise<SavedSecret[]> {
    // An array sorts after every string.
    const range = (): IDBKeyRange => IDBKeyRange.bound([scriptId], [scriptId, []]);
    const stored = (await this.#connection.read((database) => database.getAll("secrets", range()))) ?? [];
    const secrets = [...stored, ...this.#unsaved.filter((secret) => secret.scriptId === scriptId)];
    return [...new Map(secrets.map((secret) => [secret.name, secret])).values()];
  }

  async get(scriptId: string, name: string): Promise<string | undefined> {
    return (await this.list(scriptId)).find((secret) => secret.name === name)?.value;
  }

  async set(secret: SavedSecret): Promise<void> {
    const key = await this.#connection.write(["secrets"], (transaction) =>
      transaction.objectStore("secrets").put(secret),
    );
    this.#dropUnsaved(secret);
    if (key === undefined) {
      this.#unsaved.push(secret);
    }
    this.#connection.announceChange();
  }

  /** Tries again to store what storage refused. */
  async flush(): Promise<void> {
    await Promise.all(this.#unsaved.map((secret) => this.set(secret)));
  }

  async forget(secret: SavedSecret): Promise<void> {
    this.#dropUnsaved(secret);
    await this.#connection.write(["secrets"], (transaction) =>
      transaction.objectStore("secrets").delete([secret.scriptId, secret.name]),
    );
    this.#connection.announceChange();
  }

  #dropUnsaved({ scriptId, name }: SavedSecret): void {
    this.#unsaved = this.#unsaved.filter((secret) => secret.scriptId !== scriptId || secret.name !== name);
  }
}
