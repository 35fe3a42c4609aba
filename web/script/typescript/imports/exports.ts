// What one script gives to others. An import is a variable of its own, which follows each assignment to the export.
import { ScriptError } from "../../script-error.ts";
import type { TopLevelScope } from "../top-level-scope.ts";
import { EVERYTHING, type ImportedName } from "../transform/modules.ts";
import type { Unit } from "../unit.ts";
import { unexportedText } from "./faults.ts";

interface Binding {
  readonly owner: Exports;
  readonly variable: string;
}

export class Exports {
  readonly #bindings: Map<string, Binding> = new Map();
  /** For each exported variable, the names that it has in other scripts. */
  readonly #followers: Map<string, Map<TopLevelScope, Set<string>>> = new Map();
  readonly #sources: Set<string>;
  #namespace: object | undefined;

  constructor(
    private readonly unit: Unit,
    source: string,
  ) {
    this.#sources = new Set([source]);
    for (const [name, variable] of unit.links.exports) this.#bindings.set(name, { owner: this, variable });
    unit.scope.onAssign = (variable, value): void => {
      for (const [scope, names] of this.#followers.get(variable) ?? [])
        for (const name of names) scope.assign(name, value);
    };
  }

  /** Its own exports come first. */
  passOn(other: Exports): void {
    for (const source of other.#sources) this.#sources.add(source);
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

  giveTo(importer: Unit, name: ImportedName): void {
    const { imported, local, line } = name;
    const { scope, run, file } = importer;
    const binding = this.#bindings.get(imported);
    if (imported === EVERYTHING) {
      scope.assign(local, this.namespace);
    } else if (binding !== undefined) {
      binding.owner.#share(binding.variable, scope, local);
    } else {
      const reason = unexportedText(name, importer, {
        file: this.unit.file,
        exported: [...this.#bindings.keys()],
        sources: [...this.#sources],
        declares: (variable) => this.unit.scope.variables.has(variable),
      });
      if (reason !== undefined) throw new ScriptError(reason, line, { run, file });
    }
  }

  #share(variable: string, scope: TopLevelScope, name: string): void {
    const followers = this.#followers.get(variable) ?? new Map<TopLevelScope, Set<string>>();
    this.#followers.set(variable, followers.set(scope, (followers.get(scope) ?? new Set<string>()).add(name)));
    scope.assign(name, this.unit.scope.peek(variable));
  }
}
