import type { Questions } from "../../shell/run/questions.ts";
import { Turns } from "../../shell/run/questions.ts";
import type { StoreAnswer, StoreCall } from "../../store/table-store.ts";
import type { OpenScript } from "../workspace/open-script.ts";
import type { TableShelf } from "../workspace/table-shelf.ts";

/** Decides which stored tables one run of a script may use. A stranger's needs consent even for a new one, which a script of the user's might later take for its own. */
export class TableGate {
  /** The user is asked once for each, so that a script cannot nag. */
  readonly #answers: Map<string, Promise<boolean>> = new Map();
  readonly #turns: Turns = new Turns();

  constructor(
    private readonly shelf: TableShelf,
    private readonly script: OpenScript,
    private readonly questions: Pick<Questions, "confirm">,
  ) {}

  /** Rejects with the reason to give the script. */
  async serve(name: string, call: StoreCall): Promise<StoreAnswer> {
    if (!this.script.mayUseTable(name)) {
      const answer = this.#answers.get(name) ?? this.#turns.take("stored tables", () => this.#ask(name));
      this.#answers.set(name, answer);
      if (!(await answer)) throw new Error("This script was not allowed to use it. Press Run to be asked again.");
      this.script.allowTable(name);
    }
    return this.shelf.serve(name, call);
  }

  async #ask(name: string): Promise<boolean> {
    const wish = (await this.shelf.names()).has(name)
      ? `use your stored table "${name}". It could change its rows, or send them anywhere.`
      : `keep a table named "${name}" in your workspace.`;
    return this.questions.confirm(`table:${name}`, `This script ${this.script.untrustedSource} and wants to ${wish}`);
  }
}
