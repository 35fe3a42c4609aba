import type { AnyNode, ExportDefaultDeclaration, ImportDeclaration, Literal } from "acorn";
import { ScriptError } from "../../script-error.ts";
import { type Edits, SUPPORT } from "./edits.ts";
import { lineOf } from "./parse.ts";
import type { VariableRewriter } from "./variables.ts";

const PACKAGE = "tickpad";

/** A name that a script imports. It may be a type, which exists only for the editor. */
export interface ImportedName {
  imported: string;
  local: string;
  line: number | undefined;
}

/** Removes `import` and `export`, which a function body cannot hold. The API is global and variables are shared. */
export class ModuleRewriter {
  readonly imports: ImportedName[] = [];
  readonly #edits: Edits;
  readonly #variables: VariableRewriter;

  constructor(edits: Edits, variables: VariableRewriter) {
    this.#edits = edits;
    this.#variables = variables;
  }

  visit(node: AnyNode): void {
    switch (node.type) {
      case "ImportDeclaration":
        this.#import(node);
        this.#edits.replace(node.start, node.end, ";");
        break;
      case "ImportExpression":
        if (node.source.type === "Literal" && node.source.value === PACKAGE) {
          this.#edits.replace(node.start, node.end, `${SUPPORT}.importApi()`);
        }
        break;
      case "ExportAllDeclaration":
      case "ExportNamedDeclaration": {
        if (node.source) {
          requirePackage(node.source);
        }
        const declaration = "declaration" in node ? node.declaration : null;
        this.#edits.replace(node.start, declaration?.start ?? node.end, ";");
        break;
      }
      case "ExportDefaultDeclaration":
        this.#exportDefault(node);
        break;
      case "MetaProperty":
        if (node.meta.name === "import") {
          throw new ScriptError("A script has no import.meta.", lineOf(node));
        }
        break;
    }
  }

  #import(declaration: ImportDeclaration): void {
    requirePackage(declaration.source);
    for (const specifier of declaration.specifiers) {
      const local = specifier.local.name;
      if (specifier.type === "ImportSpecifier") {
        const { imported } = specifier;
        const name = imported.type === "Identifier" ? imported.name : String(imported.value);
        this.imports.push({ imported: name, local, line: lineOf(specifier) });
      } else {
        this.#variables.hoist(local, `${SUPPORT}.api`);
      }
    }
  }

  #exportDefault(node: ExportDefaultDeclaration): void {
    const { declaration } = node;
    if (declaration.type.endsWith("Declaration") && "id" in declaration && declaration.id) {
      this.#edits.replace(node.start, declaration.start, ";");
      return;
    }
    // The value may be in parentheses, which its node leaves out.
    const keywords = /^export\s+default/.exec(this.#edits.original(node))?.[0].length ?? declaration.start - node.start;
    this.#edits.replace(node.start, node.start + keywords, "; 0, ");
    this.#edits.wrap(node, "", ";");
  }
}

function requirePackage(source: Literal): void {
  if (source.value !== PACKAGE) {
    throw new ScriptError(`Cannot import ${source.raw}: a script imports only from "${PACKAGE}".`, lineOf(source));
  }
}
