// Writes the manual's tables of calls and options from the doc comments of the public types. A page asks for one with
//
//   <!-- declared: Table head tail; ScriptGlobals merge -->   these members, in this order
//   <!-- declared: CsvOptions -->                             all the members of a type
//   <!-- declared: ExcelOptions -TableOptions -->             all but those of another
//
// A type is found by its name, among the entry points' exports or else all that they lead to, so its file may move.

import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { libFileMap } from "monaco-editor/languages/features/typescript/lib/lib";
import { ROOT } from "../../../build/root.ts";
import { ts } from "../../editor/checker/compiler.ts";
import { FILES } from "../../editor/checker/declarations.ts";

const ENTRY_POINTS = [FILES.api.replace(".d.ts", ".ts"), "/web/script/index.ts"];
const REQUEST = /^(<!-- declared: (.+) -->\n)(?:\n\| Name \| Meaning \|\n(?:\|.*\n)+)?/gm;

function openProgram() {
  const read = (path) =>
    path.startsWith("/web/") && existsSync(join(ROOT, path))
      ? readFileSync(join(ROOT, path), "utf8")
      : libFileMap[basename(path)];
  const { options } = ts.convertCompilerOptionsFromJson(
    { strict: true, target: "esnext", module: "preserve", allowImportingTsExtensions: true, types: [] },
    "/",
  );
  return ts.createProgram(ENTRY_POINTS, options, {
    getSourceFile: (path, target) => read(path) && ts.createSourceFile(path, read(path), target, true),
    fileExists: (path) => read(path) !== undefined,
    readFile: read,
    getDefaultLibFileName: () => FILES.standard[0],
    getCurrentDirectory: () => "/",
    getCanonicalFileName: (path) => path,
    useCaseSensitiveFileNames: () => true,
  });
}

const program = openProgram();
const checker = program.getTypeChecker();
const exported = ENTRY_POINTS.flatMap((path) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path))),
);
const declarations = program
  .getSourceFiles()
  .filter(({ fileName }) => fileName.startsWith("/web/"))
  .flatMap(({ statements }) => statements)
  .filter((node) => ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node) || ts.isTypeAliasDeclaration(node));

const oneLine = (parts) => ts.displayPartsToString(parts).replace(/\s+/g, " ").trim();
const code = (text) => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);

function membersOf(typeName) {
  const passedOn = exported.find(({ name }) => name === typeName);
  const declared = declarations.filter(({ name }) => name?.text === typeName);
  const symbols = new Set(passedOn ? [passedOn] : declared.map(({ name }) => checker.getSymbolAtLocation(name)));
  if (symbols.size !== 1) throw new Error(`${symbols.size} types are named ${typeName}.`);
  return checker.getDeclaredTypeOfSymbol([...symbols][0]).getProperties();
}

function isPublic(member) {
  const isInternal = member.getJsDocTags(checker).some(({ name }) => name === "internal");
  return /^[a-z]/i.test(member.name) && member.name !== "toString" && !isInternal;
}

function chosenMembers(request) {
  const [typeName, ...names] = request.split(" ");
  const members = membersOf(typeName);
  if (names.every((name) => name.startsWith("-"))) {
    const others = names.flatMap((name) => membersOf(name.slice(1))).map(({ name }) => name);
    return members.filter((member) => isPublic(member) && !others.includes(member.name));
  }
  return names.map((name) => {
    const member = members.find((each) => each.name === name);
    if (member === undefined) throw new Error(`${typeName} has no member ${name}.`);
    return member;
  });
}

function parameterText({ name, valueDeclaration: { dotDotDotToken, questionToken, initializer } }) {
  return `${name}${dotDotDotToken ? "…" : questionToken || initializer ? "?" : ""}`;
}

/** Each way to call a member, or else its name, with the texts that it may be. */
function formsOf(member) {
  const type = checker.getNonNullableType(checker.getTypeOfSymbol(member));
  const call = (start) => (signature) => code(`${start}(${signature.parameters.map(parameterText).join(", ")})`);
  const calls = [
    ...type.getCallSignatures().map(call(member.name)),
    ...type
      .getConstructSignatures()
      .filter(
        ({ declaration }) => !declaration || !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private),
      )
      .map(call(`new ${member.name}`)),
  ];
  if (calls.length > 0) return [...new Set(calls)].join(", ");
  const isChoice = type.types?.every((each) => each.isStringLiteral());
  const choices = isChoice ? type.types.map(({ value }) => code(JSON.stringify(value))).sort() : [];
  return code(member.name) + (isChoice ? `: ${choices.join(", ")}` : "");
}

/** A comment's example is shown where the name and the parameters do not say how to write the call. */
function rowOf(member, isOptionAmongCalls) {
  const forms = isOptionAmongCalls ? `Option ${formsOf(member)}` : formsOf(member);
  const meaning = oneLine(member.getDocumentationComment(checker));
  const example = member.getJsDocTags(checker).find(({ name }) => name === "example");
  const isShown = example && (meaning === "" || /\bargs…\)|^`[A-Z]\w*`$/.test(forms));
  const text = `${meaning} ${isShown ? code(oneLine(example.text).replace(/;$/, "")) : ""}`.trim();
  if (text === "") throw new Error(`${member.name} has no doc comment.`);
  return `| ${forms} | ${text.replaceAll("|", "\\|")} |\n`;
}

function tableOf(requests) {
  const isOptions = (request) => /^\w+Options\b/.test(request);
  const rows = requests.flatMap((request) =>
    chosenMembers(request).map((member) => rowOf(member, isOptions(request) && !requests.every(isOptions))),
  );
  return `| Name | Meaning |\n| --- | --- |\n${rows.join("")}`;
}

/** The page, with each table that it asks for as the declarations give it. */
export function withDeclaredTables(markdown) {
  return markdown.replace(REQUEST, (_table, line, requests) => `${line}\n${tableOf(requests.split("; "))}`);
}
