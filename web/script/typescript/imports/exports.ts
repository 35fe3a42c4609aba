// What one script gives to others. An import is a variable of its own, which follows each assignment to the export.
import { suggestion } from "../../../engine/errors/nearest-name.ts";
import { ScriptError } from "../../script-error.ts";
import type { TopLevelScope } from "../top-level-scope.ts";
import { EVERYTHING, type ImportedName } from "../transform/modules.ts";
import type { Unit } from "../unit.ts";

interface Binding {
  readonly owner: Exports;
  readonly variable: string;
}

export class Exports {
  readonly #bindings: Map<string, Binding> = new Map();
  /** For each exported variable, the names that it has in other scripts. */
  readonly #followers: Map<string, Map<TopLevelScope, Set<string>>> = new Map();
  #namespace: object | undefined;

  constructor(private readonly unit: Unit) {
    for (const [name, variable] of unit.links.exports) this.#bindings.set(name, { owner: this, variable });
    unit.scope.onAssign = (variable, value): void => {
      for (const [scope, names] of this.#followers.get(variable) ?? [])
        for (const name of names) scope.assign(name, value);
    };
  }

  /** Its own exports come first. */
  passOn(other: Exports): void {
    for (const [name, binding] of other.#bindings) {
      if (name !== "default" && !this.#bindings.has(name)) this.#bindings.set(name, binding);
    }
  }

  get namespace(): object {
    const properties = Array.from(this.#bindings, ([name, { owner, variable }]) => [
      name,
      { enumerable: true, get: (): unknown => owner.unit.scope.peek(variable) },
    ]);
    this.#namespace ??= Object.freeze(Object.create(null, Object.fromEntries(properties))) as object;
    return this.#namespace;
  }

  /** A name that is missing may be a type's, so that is an error only if the importer uses it as a value. */
  giveTo(importer: Unit, { imported, local, line }: ImportedName): void {
    const { scope, names, run, file } = importer;
    const binding = this.#bindings.get(imported);
    if (imported === EVERYTHING) {
      scope.assign(local, this.namespace);
    } else if (binding !== undefined) {
      binding.owner.#share(binding.variable, scope, local);
    } else if (names.has(local)) {
      const advice = this.unit.scope.variables.has(imported)
        ? ` Declare it there with export const ${imported}.`
        : suggestion(imported, [...this.#bindings.keys()]);
      const wanted = imported === "default" ? "default export" : `export named ${imported}`;
      throw new ScriptError(`"${this.unit.file}" has no ${wanted}.${advice}`, line, { run, file });
    }
  }

  #share(variable: string, scope: TopLevelScope, name: string): void {
    const followers = this.#followers.get(variable) ?? new Map<TopLevelScope, Set<string>>();
    this.#followers.set(variable, followers.set(scope, (followers.get(scope) ?? new Set<string>()).add(name)));
    scope.assign(name, this.unit.scope.peek(variable));
  }
}
