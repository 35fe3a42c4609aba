// What a name or a chain stands for, as far as imports, assignments and type hints say. Nothing is run.
import {
  type ClassDefinition,
  type Definition,
  type FunctionDefinition,
  type ModuleOutline,
  RESULT,
} from "./definitions.ts";
import { chainTo } from "./expressions.ts";
import { contentOf, readStatements, type Token } from "./statements.ts";

/** Where names are looked up: the bodies around a place in a module, the innermost first. */
export interface Scope {
  readonly module: string;
  readonly bodies: readonly (readonly Definition[])[];
}

export type Value =
  | { readonly kind: "module"; readonly name: string }
  | { readonly kind: "class" | "instance"; readonly definition: ClassDefinition; readonly scope: Scope }
  | {
      readonly kind: "function";
      readonly definition: FunctionDefinition;
      readonly scope: Scope;
      readonly receiver?: Value | undefined;
    }
  /** A literal, or something of a module that is not known here. At least it is no table. */
  | { readonly kind: "foreign" };

/** A definition, and where it stands. */
export interface Binding {
  readonly definition: Definition;
  readonly scope: Scope;
}

export const PACKAGE: string = "tickpad";
/** The name of the open script as a module. No import can spell it. */
export const SCRIPT: string = "<script>";

const FOREIGN: Value = { kind: "foreign" };

/** Definitions may refer to one another in a circle. */
const MOST_DEPTH: number = 150;
const MOST_STEPS: number = 50_000;

export function canonical(module: string): string {
  return module.replace(/^deephaven\b/, PACKAGE);
}

/** It serves one question, and gives up on a text that would take long. */
export class Resolver {
  #depth: number = 0;
  #steps: number = 0;

  /** `tables` are the variables that hold one in the last run. */
  constructor(
    readonly modules: ReadonlyMap<string, ModuleOutline>,
    private readonly tables: ReadonlySet<string>,
  ) {}

  get table(): Value | undefined {
    return this.#instanceOf(this.memberValue({ kind: "module", name: `${PACKAGE}.table` }, "Table"));
  }

  scopeOf(module: string): Scope {
    return { module, bodies: [this.modules.get(module)?.body ?? []] };
  }

  /** The last definition before a place, or else the first after it. */
  lookUp(name: string, scope: Scope, before: number = Infinity): Binding | undefined {
    for (const [index, body] of scope.bodies.entries()) {
      const named = body.filter((each) => each.name === name);
      const definition = named.findLast(({ at }) => at < before) ?? named.find(({ at }) => at !== before);
      if (definition !== undefined) return { definition, scope: { ...scope, bodies: scope.bodies.slice(index) } };
    }
    return this.starred(scope).find(({ definition }) => definition.name === name);
  }

  /** What `from … import *` brings. */
  starred(scope: Scope): Binding[] {
    const stars = (scope.bodies.at(-1) ?? []).flatMap((each) =>
      each.kind === "import" && each.name === "*" ? each : [],
    );
    return stars.flatMap(({ module }) => this.#deeper(() => this.members(this.moduleValue(module, scope))) ?? []);
  }

  /** A module as an import spells it. */
  moduleValue(written: string, { module }: Scope): Value {
    const dots = /^\.*/.exec(written)?.[0].length ?? 0;
    const own = module.split(".");
    const base = dots === 0 ? [] : own.slice(0, own.length - dots + Number(this.modules.get(module)?.isPackage));
    const name = canonical([...base, written.slice(dots)].filter(Boolean).join("."));
    return this.modules.has(name) ? { kind: "module", name } : FOREIGN;
  }

  /** The public ones, each once. */
  members(value: Value | undefined): Binding[] {
    const all = value?.kind === "module" ? this.#exportsOf(value.name) : this.#attributesOf(value);
    const byName = new Map(all.map((binding) => [binding.definition.name, binding]));
    return [...byName.values()].filter(
      ({ definition }) => /^\p{L}/u.test(definition.name) && !definition.name.includes("."),
    );
  }

  member(value: Value | undefined, name: string): Binding | undefined {
    const isNamed = ({ definition }: Binding): boolean => definition.name === name;
    if (value?.kind !== "module") return this.#attributesOf(value).findLast(isNamed);
    const own = this.lookUp(name, this.scopeOf(value.name));
    // In a package, `from . import x` leads to the module x, and not back to itself.
    const isCircle = own?.definition.kind === "import" && own.definition.module === ".";
    return (isCircle ? undefined : own) ?? this.#submodulesOf(value.name).find(isNamed);
  }

  memberValue(value: Value | undefined, name: string): Value | undefined {
    if (value?.kind === "foreign") return FOREIGN;
    // As in TypeScript, a method with the name of a table's is taken for it where the receiver is not known.
    const receiver = value ?? this.table;
    const binding = this.member(receiver, name);
    if (binding?.definition.kind === "variable" && receiver?.kind === "class" && isEnum(receiver.definition))
      return { ...receiver, kind: "instance" };
    return this.valueOf(binding, receiver);
  }

  /** Follows imports to the definition itself. A module has none, so there it gives the import. */
  origin(binding: Binding): Binding {
    const { definition, scope } = binding;
    if (definition.kind !== "import" || definition.member === "") return binding;
    const found = this.member(this.moduleValue(definition.module, scope), definition.member);
    return (found && this.#deeper(() => this.origin(found))) ?? binding;
  }

  valueOf(binding: Binding | undefined, receiver?: Value): Value | undefined {
    if (binding === undefined) return undefined;
    const { definition, scope } = binding;
    return this.#deeper((): Value | undefined => {
      switch (definition.kind) {
        case "class":
          return { kind: "class", definition, scope };
        case "function": {
          const value: Value = { kind: "function", definition, scope, receiver };
          return definition.isProperty ? this.#resultOf(value) : value;
        }
        case "import": {
          const module = this.moduleValue(definition.module, scope);
          return definition.member === "" ? module : this.memberValue(module, definition.member);
        }
        case "variable":
          return (
            this.annotated(definition.annotation, scope) ?? this.#evaluateText(definition.value, scope, definition.at)
          );
      }
    });
  }

  evaluate(chain: readonly Token[], scope: Scope, at: number): Value | undefined {
    const [first] = chain;
    if (first === undefined) return undefined;
    let value = this.#startOf(chain, scope, at);
    for (const [index, { text, opener }] of chain.entries()) {
      if (index === 0 || opener !== first.opener) continue;
      if (text === ".") value = this.memberValue(value, chain[index + 1]?.text ?? "");
      else if (text === "(") value = this.#resultOf(value);
      else if (text === "[" && value?.kind !== "class") value = undefined;
    }
    return value;
  }

  /** The function whose parameters a call of the value has. */
  calleeOf(value: Value | undefined): Extract<Value, { kind: "function" }> | undefined {
    const special = value?.kind === "class" ? "__init__" : value?.kind === "instance" ? "__call__" : undefined;
    const called = special === undefined ? value : this.memberValue(value, special);
    return called?.kind === "function" ? called : undefined;
  }

  #startOf(chain: readonly Token[], scope: Scope, at: number): Value | undefined {
    const { kind, text, opener } = chain[0] as Token;
    if (text === "(") {
      const end = chain.findIndex((token, index) => index > 0 && token.opener === opener);
      return this.#deeper(() => this.evaluate(chainTo(chain, end - 1), scope, at));
    }
    if (kind !== "name") return FOREIGN;
    const binding = this.lookUp(text, scope, at);
    const isGlobal = scope.module === SCRIPT && (binding === undefined || binding.scope.bodies.length === 1);
    return this.valueOf(binding) ?? (isGlobal && this.tables.has(text) ? this.table : undefined);
  }

  #evaluateText(text: string, scope: Scope, at: number): Value | undefined {
    const tokens = readStatements(text)[0]?.tokens ?? [];
    const chain = chainTo(tokens, tokens.length - 1);
    return chain.length === tokens.length ? this.evaluate(chain, scope, at) : undefined;
  }

  /** An instance of the first type that an annotation names. */
  annotated(annotation: string, scope: Scope): Value | undefined {
    const [first] = readStatements(annotation)[0]?.tokens ?? [];
    const text = first?.kind === "string" ? annotation.slice(contentOf(first).start) : annotation;
    const [, name = ""] = /^(?:Optional\[|None \| )?([\p{L}\p{N}_.]*)/u.exec(text) ?? [];
    if (/^(str|int|float|bool|list|dict|tuple|None)$/.test(name)) return FOREIGN;
    return this.#instanceOf(this.#evaluateText(name, scope, Infinity));
  }

  #instanceOf(value: Value | undefined): Value | undefined {
    return value?.kind === "class" ? { ...value, kind: "instance" } : undefined;
  }

  #resultOf(value: Value | undefined): Value | undefined {
    if (value?.kind !== "function") return value?.kind === "foreign" ? undefined : this.#instanceOf(value);
    const { definition, scope, receiver } = value;
    if (definition.returns === "Self") return this.#instanceOf(receiver) ?? receiver;
    const returned = definition.body.findLast(({ name }) => name === RESULT);
    const inner = { ...scope, bodies: [definition.body, ...scope.bodies] };
    return (
      this.annotated(definition.returns, scope) ?? this.valueOf(returned && { definition: returned, scope: inner })
    );
  }

  /** With those of its bases first. */
  #attributesOf(value: Value | undefined): Binding[] {
    if (value?.kind !== "class" && value?.kind !== "instance") return [];
    const { definition: owner, scope } = value;
    const inherited = owner.bases
      .toReversed()
      .flatMap((base) => this.#deeper(() => this.#attributesOf(this.#evaluateText(base, scope, owner.at))) ?? []);
    return [...inherited, ...owner.body.map((definition) => ({ definition, scope }))];
  }

  #submodulesOf(module: string): Binding[] {
    const scope = this.scopeOf(module);
    return [...this.modules.keys()]
      .filter((name) => name.startsWith(`${module}.`) && !name.includes(".", module.length + 1))
      .map((name) => ({
        scope,
        definition: { kind: "import", name: name.slice(module.length + 1), at: 0, module: name, member: "" },
      }));
  }

  /** What a module only imports for its own use is left out, unless `__all__` has it. */
  #exportsOf(module: string): Binding[] {
    const scope = this.scopeOf(module);
    const body = scope.bodies[0] ?? [];
    const all = body.find(({ name }) => name === "__all__");
    const listed = all?.kind === "variable" ? all.value.split(/["']/) : [];
    const isExported = (each: Definition): boolean =>
      each.kind !== "import" ||
      listed.includes(each.name) ||
      (listed.length < 2 && each.module.startsWith(".") && !!this.modules.get(module)?.isPackage);
    const own = body.filter(isExported).map((definition) => ({ definition, scope }));
    return [...this.#submodulesOf(module), ...this.starred(scope), ...own];
  }

  #deeper<Result>(step: () => Result): Result | undefined {
    if (this.#depth >= MOST_DEPTH || ++this.#steps > MOST_STEPS) return undefined;
    this.#depth++;
    const result = step();
    this.#depth--;
    return result;
  }
}

function isEnum({ bases }: ClassDefinition): boolean {
  return bases.some((base) => base.endsWith("Enum"));
}
