import { checkSecretName, type Questions, Turns } from "../../shell/run/questions.ts";
import type { OpenScript } from "../workspace/open-script.ts";
import type { SecretStore } from "../workspace/secret-store.ts";

/** Gives one run of a script its secrets, and asks the user for those that the script does not have yet. */
export class SecretGate {
  readonly #secrets: SecretStore;
  readonly #script: OpenScript;
  readonly #questions: Questions;
  readonly #turns: Turns = new Turns();
  /** Each name that is being asked for, or that was refused, which holds for the rest of the run. */
  readonly #asked: Map<string, Promise<string | null>> = new Map();

  constructor(secrets: SecretStore, script: OpenScript, questions: Questions) {
    this.#secrets = secrets;
    this.#script = script;
    this.#questions = questions;
  }

  /** Rejects with the reason to give the script. */
  async read(name: string): Promise<string> {
    checkSecretName(name);
    const value = (await this.#secrets.get(this.#script.id, name)) ?? (await this.#askOnce(name));
    if (value === null) {
      throw new Error(`The secret "${name}" was not given. Press Run to be asked again.`);
    }
    return value;
  }

  #askOnce(name: string): Promise<string | null> {
    const answer = this.#asked.get(name) ?? this.#turns.take("secrets", () => this.#ask(name));
    this.#asked.set(name, answer);
    return answer;
  }

  async #ask(name: string): Promise<string | null> {
    const { untrustedSource } = this.#script;
    const text =
      untrustedSource === null
        ? `This script asks for the secret ${name}. It is kept in this browser, for this script only.`
        : `This script ${untrustedSource} and asks for the secret ${name}. It could send what you enter anywhere.`;
    const value = await this.#questions.askSecret(name, text);
    if (value !== null) {
      await this.#secrets.set({ scriptId: this.#script.id, name, value });
      this.#asked.delete(name);
    }
    return value;
  }
}
