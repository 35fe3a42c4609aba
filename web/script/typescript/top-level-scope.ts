import { nearestName } from "../../engine/errors/nearest-name.ts";
import { currentOf, GuestValue } from "../../engine/scopes/guest-value.ts";

const STEADY_GLOBALS: ReadonlySet<string> = new Set(["Math", "Number", "String", "BigInt", "NaN", "Infinity"]);

/** The names that scripts share: their variables, then the API, then the platform's globals. */
export class TopLevelScope {
  /** Hears of each assignment, for the scripts that import from this one. */
  onAssign: ((name: string, value: unknown) => void) | undefined;
  readonly #variables: Map<string, unknown> = new Map();
  readonly #hoisted: Set<string> = new Set();
  /** Has an accessor for each name that a script has mentioned. */
  readonly #accessors: object = Object.create(null);

  /** Scripts read and assign its properties. V8 inlines the accessors of a prototype, but not those of a dictionary. */
  readonly object: object = Object.create(this.#accessors);

  /** `api` has the names that need no import. */
  constructor(readonly api: Record<string, unknown> = Object.create(null)) {}

  /** In order of first assignment. */
  get variables(): ReadonlyMap<string, unknown> {
    return this.#variables;
  }

  /** Readies the names that a script mentions, and those among them that it declares with `var`. */
  prepare(names: Iterable<string>, hoisted: Iterable<string>): void {
    for (const name of hoisted) {
      this.#hoisted.add(name);
    }
    for (const name of names) {
      this.#defineAccessor(name);
    }
  }

  assign(name: string, value: unknown): void {
    this.#defineAccessor(name);
    Reflect.set(this.object, name, value);
  }

  remove(name: string): void {
    this.assign(name, undefined);
    this.#variables.delete(name);
  }

  /** The value of a name, or undefined if there is no such name. */
  peek(name: string): unknown {
    if (this.#isDeclared(name)) {
      return currentOf(this.#variables.get(name));
    }
    return name in this.api ? this.api[name] : Reflect.get(globalThis, name);
  }

  #defineAccessor(name: string): void {
    if (Object.hasOwn(this.#accessors, name)) {
      return;
    }
    // The copy spares a hot loop the look-ups. Other globals of the platform may be replaced, so they get none.
    let known = STEADY_GLOBALS.has(name) && !this.#isDeclared(name) ? this.peek(name) : undefined;
    Object.defineProperty(this.#accessors, name, {
      get: (): unknown => known ?? this.#read(name),
      set: (value: unknown): void => {
        known = value instanceof GuestValue ? undefined : value;
        this.#variables.set(name, value);
        this.onAssign?.(name, value);
      },
    });
  }

  #read(name: string): unknown {
    const value = this.peek(name);
    if (value === undefined && !this.#isDeclared(name) && !(name in this.api) && !(name in globalThis)) {
      throw new ReferenceError(`${name} is not defined.${this.#suggestionFor(name)}`);
    }
    return value;
  }

  #isDeclared(name: string): boolean {
    return this.#variables.has(name) || this.#hoisted.has(name);
  }

  #suggestionFor(name: string): string {
    const nearest =
      nearestName(name, [...this.#variables.keys(), ...Object.keys(this.api)]) ??
      nearestName(name, Object.getOwnPropertyNames(globalThis));
    return nearest === undefined ? "" : ` Did you mean ${nearest}?`;
  }
}
