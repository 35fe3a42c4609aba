import { sizeText } from "../../views/elements/size-text.ts";
import { type Questions, Turns } from "./questions.ts";

/** The user's own script may start this many downloads, and as many again after each Allow. */
const ALLOWANCE: number = 10;

export type SaveFile = (name: string, content: Blob) => void;

/** Decides which of one run's downloads start. */
export class DownloadGate {
  readonly #untrustedSource: string | null;
  readonly #questions: Questions;
  readonly #save: SaveFile;
  readonly #turns: Turns = new Turns();
  #allowance: number;
  #isDenied: boolean = false;

  constructor(untrustedSource: string | null, questions: Questions, save: SaveFile) {
    this.#untrustedSource = untrustedSource;
    this.#questions = questions;
    this.#save = save;
    this.#allowance = untrustedSource === null ? ALLOWANCE : 0;
  }

  /** Rejects with the reason to give the script. */
  download(wantedName: string, content: Blob): Promise<void> {
    // Characters that turn text round could disguise the extension in the question.
    const name = wantedName.replace(/[\\/\p{Cc}\p{Bidi_Control}]/gu, "_");
    return this.#turns.take("downloads", async () => {
      if (this.#allowance === 0 && !this.#isDenied) {
        await this.#ask(`"${name}" (${sizeText(content.size)})`);
      }
      if (this.#isDenied) {
        throw new Error(`The download of "${name}" was not allowed. Press Run to be asked again.`);
      }
      this.#allowance -= 1;
      this.#save(name, content);
    });
  }

  async #ask(file: string): Promise<void> {
    const isOwn = this.#untrustedSource === null;
    const text = isOwn
      ? `This script has started ${ALLOWANCE} downloads, and wants to go on with ${file}.`
      : `This script ${this.#untrustedSource} and wants to save ${file} to your computer.`;
    this.#isDenied = !(await this.#questions.confirm("download", text));
    this.#allowance = isOwn ? ALLOWANCE : 1;
  }
}
