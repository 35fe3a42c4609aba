// Every declaration that a user of the library or the writer of a script can reach, as the type checker sees it.

import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { describeLibrary } from "../description/describe-library.ts";

// An import would put these megabytes through Vite.
const require = createRequire(import.meta.url);
const { libFileMap } = require("monaco-editor/languages/features/typescript/lib/lib");
const { typescript: ts } = require("monaco-editor/languages/features/typescript/lib/typescriptServices");

const WEB = join(import.meta.dirname, "../..");
const GENERATED = join(WEB, "script/description/library-globals.ts");
const ROOTS = [join(WEB, "script/index.ts"), join(WEB, "script/script-globals.ts"), GENERATED];

const { NodeBuilderFlags, SymbolFlags } = ts;
const WHOLE =
  NodeBuilderFlags.NoTruncation | NodeBuilderFlags.IgnoreErrors | NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope;
const NAMED_TYPE = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.TypeAlias | SymbolFlags.Enum;

async function createProgram() {
  const { declarations } = await describeLibrary(readFileSync(join(WEB, "../dist/wasm/kernels.wasm")));
  const readFile = (path) => {
    if (path === GENERATED) return declarations;
    return path.startsWith("/lib.") ? libFileMap[basename(path)] : readFileSync(path, "utf8");
  };
  const options = {
    strict: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    types: [],
    lib: ["lib.esnext.d.ts", "lib.webworker.d.ts"],
  };
  return ts.createProgram(ROOTS, options, {
    readFile,
    // No other package has a part in the API.
    fileExists: (path) => (path.startsWith(WEB) || path.includes("/temporal-")) && existsSync(path),
    realpath: realpathSync,
    getSourceFile: (path, version) => ts.createSourceFile(path, readFile(path), version, true),
    getDefaultLibFileName: () => "/lib.d.ts",
    getCurrentDirectory: () => WEB,
    getCanonicalFileName: (path) => path,
    useCaseSensitiveFileNames: () => true,
  });
}

const isOurs = (declaration) => join(declaration.getSourceFile().fileName).startsWith(WEB);

function isPublic(declaration) {
  return (
    isOurs(declaration) &&
    !(declaration.name && ts.isPrivateIdentifier(declaration.name)) &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === "internal")
  );
}

/** A title and lines for each type. */
export async function publicSignatures() {
  const program = await createProgram();
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const blank = ts.createSourceFile("blank.ts", "", ts.ScriptTarget.ESNext);
  const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, blank).replace(/\s+/g, " ");
  const reached = new Set();

  function reach(symbol) {
    const target = symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    if (target.declarations?.some(isOurs) && !(target.flags & SymbolFlags.TypeParameter)) reached.add(target);
  }

  /** The checker orders a union by when it first met each part, which any change elsewhere may alter. */
  function textOf(root) {
    const visit = (node) => {
      if (ts.isIdentifier(node) && node.symbol?.flags & NAMED_TYPE) reach(node.symbol);
      if (ts.isTypeQueryNode(node) && node.exprName.symbol) reach(node.exprName.symbol);
      ts.forEachChild(node, visit);
      if (ts.isUnionTypeNode(node)) node.types.sort((a, b) => (print(a) < print(b) ? -1 : 1));
    };
    visit(root);
    return print(root).replace(/;$/, "");
  }

  const typeText = (type, flags = 0) => textOf(checker.typeToTypeNode(type, undefined, WHOLE | flags));

  function signaturesOf(name, type) {
    const kinds = [
      [type.getCallSignatures(), ts.SyntaxKind.CallSignature, name],
      [type.getConstructSignatures(), ts.SyntaxKind.CallSignature, `new ${name}`],
    ];
    return kinds.flatMap(([signatures, kind, start]) =>
      signatures
        .filter(({ declaration }) => declaration === undefined || isPublic(declaration))
        .map((signature) => start + textOf(checker.signatureToSignatureDeclaration(signature, kind, undefined, WHOLE))),
    );
  }

  /** Inherited members count as the type's own, so that how it is put together makes no difference. */
  function membersOf(start, type) {
    const members = checker
      .getPropertiesOfType(type)
      .filter(({ name, declarations }) => name !== "prototype" && (declarations?.some(isPublic) ?? true))
      .map((member) => [checker.symbolToString(member), member])
      .sort(([a], [b]) => (a < b ? -1 : 1));
    return [
      ...members.flatMap(([name, member]) => linesOf(start + name, member)),
      ...checker.getIndexInfosOfType(type).map((info) => `${start}[${typeText(info.keyType)}]: ${typeText(info.type)}`),
    ];
  }

  /** A function has a line for each overload, and an object with no type name has one for each member. */
  function linesOf(name, symbol) {
    const type = checker.getTypeOfSymbol(symbol);
    const isUnnamed = type.objectFlags & ts.ObjectFlags.Anonymous && type.aliasSymbol === undefined;
    if (symbol.flags & SymbolFlags.Optional) return [`${name}?: ${typeText(type).replace(" | undefined", "")}`];
    const isFrozen = type.aliasSymbol?.name === "Readonly" && !type.aliasTypeArguments[0].aliasSymbol;
    const isOpened = isFrozen || (isUnnamed && type.symbol?.declarations?.some(isOurs));
    const lines = isOpened ? [...signaturesOf(name, type), ...membersOf(`${name}.`, type)] : [];
    return lines.length > 0 ? lines : [`${name}: ${typeText(type)}`];
  }

  function sectionOf(symbol) {
    if (!(symbol.flags & NAMED_TYPE)) return [`const ${symbol.name}`, linesOf(symbol.name, symbol)];
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const parameters = symbol.declarations[0].typeParameters?.map(({ name }) => name.text).join(", ");
    const title = `type ${symbol.name}${parameters ? `<${parameters}>` : ""}`;
    const isList = checker.isArrayType(type) || checker.isTupleType(type);
    const isRecord = !parameters && !isList && (type.flags & ts.TypeFlags.Object) !== 0;
    if (symbol.flags & SymbolFlags.TypeAlias && !isRecord) {
      return [title, [`= ${typeText(type, NodeBuilderFlags.InTypeAlias)}`]];
    }
    const lines = [...signaturesOf("", type), ...membersOf("", type)];
    const table = type.getBaseTypes()?.find((base) => base.symbol.name === "Table");
    if (table === undefined) return [title, lines];
    const inherited = membersOf("", table);
    return [`${title} extends Table`, lines.filter((line) => !inherited.includes(line))];
  }

  for (const root of ROOTS) {
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(root))).forEach(reach);
  }
  const signatures = [];
  // A set's iterator also visits what is added on the way.
  for (const symbol of reached) signatures.push(sectionOf(symbol));
  return signatures.sort();
}
