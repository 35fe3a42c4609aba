// TypeScript cannot make the members of a type global, so this declares each one, with its documentation.

import { type CompilerSymbol, type TypeChecker, ts } from "./compiler.ts";
import { FILES } from "./declarations.ts";
import type { Project } from "./project.ts";

/** The names of the API. */
export interface ApiNames {
  readonly globals: ReadonlySet<string>;
  readonly functions: ReadonlySet<string>;
  /** The methods of a table that neither an array nor a string has. */
  readonly tableMethods: ReadonlySet<string>;
}

const PLATFORM_DECLARATION: RegExp = /^declare (?:function|var) (\w+)\b.*;$/gm;

function importOf(path: string): string {
  return `import("${path.replace(/\.d\.ts$/, "")}")`;
}

const API_TYPE: string = `${importOf(FILES.api)}.ScriptGlobals & ${importOf(FILES.library)}.LibraryGlobals`;

function exportsOf(project: Project, path: string): Map<string, CompilerSymbol> {
  const module = project.checker.getSymbolAtLocation(project.tree(path)) as CompilerSymbol;
  return new Map(project.checker.getExportsOfModule(module).map((symbol) => [symbol.name, symbol]));
}

function commentOf(symbol: CompilerSymbol | undefined, checker: TypeChecker): string {
  const tags = symbol?.getJsDocTags(checker).map(({ name, text }) => `@${name} ${ts.displayPartsToString(text)}`);
  return [ts.displayPartsToString(symbol?.getDocumentationComment(checker)), ...(tags ?? [])].join("\n").trim();
}

function declareGlobal(member: CompilerSymbol, checker: TypeChecker): string {
  const comment = commentOf(member, checker) || commentOf(checker.getTypeOfSymbol(member).symbol, checker);
  return `/**\n${comment.replace(/^/gm, " * ")}\n */\nvar ${member.name}: Api["${member.name}"];`;
}

/** Writes the globals and the "tickpad" module into the project. */
export function declareApi(project: Project): ApiNames {
  const { checker } = project;
  const types = exportsOf(project, FILES.api);
  const membersOf = (symbol: CompilerSymbol | undefined): CompilerSymbol[] =>
    checker.getDeclaredTypeOfSymbol(symbol as CompilerSymbol).getProperties();
  const members = [types.get("ScriptGlobals"), exportsOf(project, FILES.library).get("LibraryGlobals")].flatMap(
    membersOf,
  );
  const namesOf = (symbols: readonly CompilerSymbol[]): Set<string> => new Set(symbols.map(({ name }) => name));
  const names = {
    globals: namesOf(members),
    functions: namesOf(members.filter((member) => checker.getTypeOfSymbol(member).getCallSignatures().length > 0)),
    tableMethods: namesOf(membersOf(types.get("Table")).filter(({ name }) => !(name in []) && !(name in Object("")))),
  };

  types.delete("ScriptGlobals");
  const aliases = Array.from(types.keys(), (name) => `type ${name} = ${importOf(FILES.api)}.${name};`).join("\n");
  // Temporal is a namespace too, which a variable cannot be.
  const variables = members.filter(({ name }) => name !== "Temporal").map((member) => declareGlobal(member, checker));
  project.write(
    FILES.globals,
    `import * as polyfill from "temporal-polyfill";
    type Api = ${API_TYPE};
    declare global { export import Temporal = polyfill.Temporal; }
    declare global {\n${aliases}\n${variables.join("\n")}\n}`,
  );
  project.write(
    FILES.package,
    `declare module "tickpad" { const api: ${API_TYPE}; namespace api { ${aliases} } export = api; }`,
  );
  // The API replaces some of a worker's own globals, such as the timers, and the sandbox removes `close`.
  const platform = project
    .read(FILES.standard[1])
    .replace(PLATFORM_DECLARATION, (line, name: string) => (names.globals.has(name) || name === "close" ? "" : line));
  project.write(FILES.standard[1], platform);
  return names;
}
