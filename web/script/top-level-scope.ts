import { nearestName } from "../engine/nearest-name.ts";

/** The names that scripts share: their variables, then the API, then the platform's globals. */
export class TopLevelScope {
  /** In order of first assignment. */
  readonly variables: Map<string, unknown> = new Map();
  /** The names that need no import. */
  readonly api: Record<string, unknown> = Object.create(null);
  /** Has an accessor for each name that a script has mentioned. Scripts read and assign through it. */
  readonly accessors: object = Object.create(null);
  readonly #hoisted: Set<string> = new Set();

  /** Readies the names that a script mentions, and those among them that it declares with `var`. */
  prepare(names: Iterable<string>, hoisted: Iterable<string>): void {
    for (const name of names) {
      if (!Object.hasOwn(this.accessors, name)) {
        Object.defineProperty(this.accessors, name, {
          get: (): unknown => this.#read(name),
          set: (value: unknown): void => void this.variables.set(name, value),
        });
      }
    }
    for (const name of hoisted) {
      this.#hoisted.add(name);
    }
  }

  /** The value of a name, or undefined if there is no such name. */
  peek(name: string): unknown {
    const value = this.variables.get(name);
    if (value !== undefined || this.#isDeclared(name)) {
      return value;
    }
    return name in this.api ? this.api[name] : (globalThis as Record<string, unknown>)[name];
  }

  #read(name: string): unknown {
    const value = this.peek(name);
    if (value === undefined && !this.#isDeclared(name) && !(name in this.api) && !(name in globalThis)) {
      throw new ReferenceError(`${name} is not defined.${this.#suggestionFor(name)}`);
    }
    return value;
  }

  #isDeclared(name: string): boolean {
    return this.variables.has(name) || this.#hoisted.has(name);
  }

  #suggestionFor(name: string): string {
    const nearest =
      nearestName(name, [...this.variables.keys(), ...Object.keys(this.api)]) ??
      nearestName(name, Object.getOwnPropertyNames(globalThis));
    return nearest === undefined ? "" : ` Did you mean ${nearest}?`;
  }
}
