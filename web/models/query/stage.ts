import { CallbackScope } from "../../api/scopes/referents.ts";
import type { Table } from "../../api/table/table.ts";
import { derive, nodeOf } from "../../api/table/table-handle.ts";
import { unheld } from "../../operators/plot/unheld.ts";

export function isReadable(table: Table): boolean {
  return nodeOf(table).isLive && table.error === null;
}

/**
 * Tables that a panel derives from another, kept until the input or the wish changes. They do not keep the input live,
 * so its owner must check that the input is readable before it reads them.
 */
export class Stage<Result> {
  #built: { readonly input: Table; readonly wish: string; readonly result: Result } | null = null;
  #scope: CallbackScope | null = null;

  /** `wish` is plain data that holds all that `build` depends on. */
  get(input: Table, wish: unknown, build: (table: Table) => Result): Result {
    const text = JSON.stringify(wish);
    if (this.#built?.input !== input || this.#built.wish !== text) {
      this.release();
      const { engine } = nodeOf(input);
      this.#scope = new CallbackScope(engine, engine.root.context);
      this.#built = { input, wish: text, result: this.#scope.run(() => build(derive(input, unheld))) };
    }
    return this.#built.result;
  }

  release(): void {
    this.#scope?.release();
    this.#scope = null;
    this.#built = null;
  }
}
