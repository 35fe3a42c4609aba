import type {
  AnyNode,
  ExportAllDeclaration,
  ExportDefaultDeclaration,
  ExportNamedDeclaration,
  Identifier,
  ImportDeclaration,
  Literal,
} from "acorn";
import { ScriptError } from "../../script-error.ts";
import { PACKAGE } from "../../script-paths.ts";
import { identifiersOf } from "./bindings.ts";
import { type Edits, SCOPE, SUPPORT } from "./edits.ts";
import { lineOf } from "./parse.ts";
import type { VariableRewriter } from "./variables.ts";

/** In place of a name: all of a script's exports, as one object. */
export const EVERYTHING: string = "*";

/** A name that a script imports. It may be a type, which exists only for the editor. */
export interface ImportedName {
  readonly imported: string;
  readonly local: string;
  readonly line: number | undefined;
}

/** One statement that imports from another script. */
export interface ScriptImport {
  readonly specifier: string;
  readonly line: number;
  readonly names: readonly ImportedName[];
  /** Whether it passes all of that script's exports on. */
  readonly exportsAll?: boolean;
}

export interface Links {
  /** From "tickpad". */
  readonly apiNames: readonly ImportedName[];
  readonly imports: readonly ScriptImport[];
  /** The variable that holds each export. */
  readonly exports: ReadonlyMap<string, string>;
}

function nameOf(node: Identifier | Literal): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}

/** Removes `import` and `export`, which a function body cannot hold, and notes what they say. */
export class ModuleRewriter implements Links {
  readonly apiNames: ImportedName[] = [];
  readonly imports: ScriptImport[] = [];
  readonly exports: Map<string, string> = new Map();

  constructor(
    private readonly edits: Edits,
    private readonly variables: VariableRewriter,
    /** Only then does its default export need a variable. */
    private readonly isImported: boolean,
  ) {}

  visit(node: AnyNode): void {
    switch (node.type) {
      case "ImportDeclaration":
        this.#import(node);
        break;
      case "ImportExpression": {
        const call = `${SUPPORT}.importing(${lineOf(node)}, (name, options) => import(name, options))`;
        this.edits.replace(node.start, node.start + "import".length, call);
        break;
      }
      case "ExportAllDeclaration":
        this.#exportAll(node);
        break;
      case "ExportNamedDeclaration":
        this.#exportNamed(node);
        break;
      case "ExportDefaultDeclaration":
        this.#exportDefault(node);
        break;
      case "MetaProperty":
        if (node.meta.name === "import") throw new ScriptError("A script has no import.meta.", lineOf(node));
        break;
    }
  }

  #import(node: ImportDeclaration): void {
    const whole = node.source.value === PACKAGE ? EVERYTHING : "default";
    const names = node.specifiers.map((specifier) => ({
      imported:
        specifier.type === "ImportSpecifier"
          ? nameOf(specifier.imported)
          : specifier.type === "ImportDefaultSpecifier"
            ? whole
            : EVERYTHING,
      local: specifier.local.name,
      line: lineOf(specifier),
    }));
    this.#take(node.source, names);
    this.edits.replace(node.start, node.end, ";");
  }

  #take(source: Literal, names: readonly ImportedName[], exportsAll: boolean = false): void {
    const specifier = String(source.value);
    if (specifier === PACKAGE) {
      this.apiNames.push(...names);
    } else if (/^(\w+:|\/)/.test(specifier)) {
      const rule = `a script imports only from "${PACKAGE}" and from other scripts, as "./helpers"`;
      throw new ScriptError(`Cannot import ${source.raw}: ${rule}.`, lineOf(source));
    } else {
      this.imports.push({ specifier, line: lineOf(source) as number, names, exportsAll });
    }
  }

  /** What is passed on gets a variable that no script can name, and that opens no panel. */
  #passOn(imported: string, exported: Identifier | Literal): ImportedName {
    const local = `_export ${nameOf(exported)}`;
    this.exports.set(nameOf(exported), local);
    return { imported, local, line: lineOf(exported) };
  }

  #exportAll({ source, exported, start, end }: ExportAllDeclaration): void {
    this.#take(source, exported ? [this.#passOn(EVERYTHING, exported)] : [], !exported);
    this.edits.replace(start, end, ";");
  }

  #exportNamed({ source, specifiers, declaration, start, end }: ExportNamedDeclaration): void {
    if (source) {
      this.#take(
        source,
        specifiers.map(({ local, exported }) => this.#passOn(nameOf(local), exported)),
      );
    } else {
      for (const { local, exported } of specifiers) this.exports.set(nameOf(exported), nameOf(local));
    }
    const declared = declaration?.type === "VariableDeclaration" ? declaration.declarations : [declaration];
    for (const { name } of declared.flatMap((each) => identifiersOf(each?.id ?? null))) this.exports.set(name, name);
    this.edits.replace(start, declaration?.start ?? end, ";");
  }

  #exportDefault(node: ExportDefaultDeclaration): void {
    const { declaration } = node;
    const id = declaration.type.endsWith("Declaration") && "id" in declaration ? declaration.id : null;
    this.exports.set("default", id?.name ?? "default");
    if (id) {
      this.edits.replace(node.start, declaration.start, ";");
      return;
    }
    // The value may be in parentheses, which its node leaves out.
    const keywords = /^export\s+default/.exec(this.edits.original(node))?.[0].length ?? declaration.start - node.start;
    if (this.isImported) this.variables.names.add("default");
    this.edits.replace(node.start, node.start + keywords, this.isImported ? `; ${SCOPE}.default = ` : "; 0, ");
    this.edits.wrap(node, "", ";");
  }
}
