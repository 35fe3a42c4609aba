import { GuestValue } from "./guest-value.ts";

/** The names that formulas can use beside columns: the script's variables, and parameters that a script adds. */
export class QueryScope {
  private readonly params = new Map<string, { readonly value: unknown; readonly hides: unknown }>();

  constructor(
    private readonly variables: ReadonlyMap<string, unknown>,
    /** A sentence to append to the error about a name that is missing. */
    readonly note: string = "",
    /** It has the names that these variables lack, and keeps the parameters. */
    private readonly outer?: QueryScope,
  ) {}

  /** The parameter hides a variable of the same name, until that variable takes another value. */
  addParam(name: string, value: unknown): void {
    if (this.outer !== undefined) this.outer.addParam(name, value);
    else this.params.set(name, { value, hides: this.variables.get(name) });
  }

  /** A copy that no later assignment changes. */
  frozen(): QueryScope {
    return new QueryScope(new Map(this.names().map((name) => [name, this.held(name)])), this.note);
  }

  has(name: string): boolean {
    return this.params.has(name) || this.variables.has(name) || (this.outer?.has(name) ?? false);
  }

  get(name: string): unknown {
    const value = this.held(name);
    return value instanceof GuestValue ? value.inFormula().value : value;
  }

  /** As `get`, but a `GuestValue` stays one. */
  held(name: string): unknown {
    if (this.outer !== undefined && !this.variables.has(name)) return this.outer.held(name);
    const variable = this.variables.get(name);
    const param = this.params.get(name);
    return param !== undefined && Object.is(param.hides, variable) ? param.value : variable;
  }

  names(): string[] {
    return [...this.variables.keys(), ...this.params.keys(), ...(this.outer?.names() ?? [])];
  }
}
