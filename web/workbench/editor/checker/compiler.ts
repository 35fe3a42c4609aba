// The TypeScript compiler that Monaco ships comes without declarations. These are the parts of its public API in use.

import { typescript } from "monaco-editor/languages/features/typescript/lib/typescriptServices";

/** Every kind of node in one. A field is there only for the kinds that have it. */
export interface Node {
  readonly kind: number;
  readonly parent: Node;
  readonly end: number;
  readonly text?: string;
  readonly fileName?: string;
  readonly name?: Node;
  readonly expression?: Node;
  readonly initializer?: Node;
  readonly type?: Node;
  readonly left?: Node;
  readonly right?: Node;
  readonly operatorToken?: Node;
  readonly operator?: number;
  readonly operand?: Node;
  readonly whenTrue?: Node;
  readonly whenFalse?: Node;
  readonly tryBlock?: Node;
  readonly catchClause?: Node;
  readonly elements?: readonly Node[];
  readonly properties?: readonly Node[];
  readonly statements?: readonly Node[];
  readonly parseDiagnostics?: readonly unknown[];
  readonly arguments?: readonly Node[];
  readonly templateSpans?: readonly Node[];
  readonly head?: Node;
  readonly literal?: Node;
  readonly isUnterminated?: boolean;
  getStart(): number;
  getText(): string;
  getSourceFile(): Node;
  forEachChild(visit: (child: Node) => void): void;
}

export interface TextPart {
  readonly text: string;
}

export interface Tag {
  readonly name: string;
  readonly text?: readonly TextPart[];
}

export interface Documented {
  readonly documentation?: readonly TextPart[];
  readonly tags?: readonly Tag[];
}

export interface Described extends Documented {
  readonly displayParts?: readonly TextPart[];
}

export interface TextSpan {
  readonly start: number;
  readonly length: number;
}

export interface CompilerSymbol {
  readonly name: string;
  readonly valueDeclaration?: Node;
  getDocumentationComment(checker: TypeChecker): TextPart[];
  getJsDocTags(checker: TypeChecker): Tag[];
}

export interface Signature {
  readonly declaration?: Node;
  readonly parameters: readonly CompilerSymbol[];
}

export interface Type {
  readonly flags: number;
  readonly symbol?: CompilerSymbol;
  /** Of a union. */
  readonly types?: readonly Type[];
  getCallSignatures(): readonly Signature[];
  getProperties(): CompilerSymbol[];
  isStringLiteral(): boolean;
}

export interface TypeChecker {
  getBaseTypeOfLiteralType(type: Type): Type;
  getContextualType(node: Node): Type | undefined;
  getDeclaredTypeOfSymbol(symbol: CompilerSymbol): Type;
  getExportsOfModule(module: CompilerSymbol): CompilerSymbol[];
  getResolvedSignature(call: Node): Signature | undefined;
  getSymbolAtLocation(node: Node): CompilerSymbol | undefined;
  getSymbolsInScope(node: Node, meaning: number): CompilerSymbol[];
  getTypeAtLocation(node: Node): Type;
  getTypeOfSymbol(symbol: CompilerSymbol): Type;
  getWidenedType(type: Type): Type;
  resolveName(name: string, at: Node | undefined, meaning: number, excludeGlobals: boolean): CompilerSymbol | undefined;
  typeToString(type: Type, at?: Node, flags?: number): string;
}

export interface Diagnostic extends Partial<TextSpan> {
  readonly code: number;
  readonly messageText: unknown;
}

export interface CompletionEntry {
  readonly name: string;
  readonly kind: string;
  readonly sortText: string;
  readonly replacementSpan?: TextSpan;
}

export interface SignatureItem extends Documented {
  readonly prefixDisplayParts: readonly TextPart[];
  readonly suffixDisplayParts: readonly TextPart[];
  readonly parameters: readonly Described[];
  readonly isVariadic: boolean;
}

export interface LanguageService {
  getProgram(): { getSourceFile(path: string): Node; getTypeChecker(): TypeChecker };
  getSyntacticDiagnostics(path: string): Diagnostic[];
  getSemanticDiagnostics(path: string): Diagnostic[];
  getCompletionsAtPosition(
    path: string,
    offset: number,
    options: { triggerCharacter?: string },
  ): { entries: CompletionEntry[]; isMemberCompletion: boolean; optionalReplacementSpan?: TextSpan } | undefined;
  getCompletionEntryDetails(path: string, offset: number, name: string): Described | undefined;
  getCompletionEntrySymbol(path: string, offset: number, name: string): CompilerSymbol | undefined;
  getQuickInfoAtPosition(path: string, offset: number): (Described & { textSpan: TextSpan }) | undefined;
  getSignatureHelpItems(
    path: string,
    offset: number,
  ): { items: SignatureItem[]; selectedItemIndex: number; argumentIndex: number } | undefined;
}

type Guard =
  | "ArrayLiteralExpression"
  | "AsExpression"
  | "BinaryExpression"
  | "BindingElement"
  | "CallExpression"
  | "ClassDeclaration"
  | "ConditionalExpression"
  | "EnumDeclaration"
  | "ExpressionStatement"
  | "ForInStatement"
  | "ForOfStatement"
  | "FunctionDeclaration"
  | "FunctionExpression"
  | "FunctionLike"
  | "Identifier"
  | "ImportClause"
  | "ImportDeclaration"
  | "ImportSpecifier"
  | "NamespaceImport"
  | "NewExpression"
  | "NonNullExpression"
  | "NumericLiteral"
  | "ObjectLiteralExpression"
  | "Parameter"
  | "ParenthesizedExpression"
  | "PropertyAccessExpression"
  | "PropertyAssignment"
  | "SatisfiesExpression"
  | "ShorthandPropertyAssignment"
  | "SourceFile"
  | "SpreadAssignment"
  | "SpreadElement"
  | "Statement"
  | "StringLiteralLike"
  | "TemplateExpression"
  | "VariableDeclaration"
  | "VariableStatement";

export interface Compiler extends Record<`is${Guard}`, (node: Node) => boolean> {
  readonly SymbolFlags: Record<"Alias" | "Value", number>;
  readonly SyntaxKind: Record<
    `${"Equals" | "Minus" | "MinusMinus" | "Plus" | "PlusPlus"}Token` | "FirstAssignment" | "LastAssignment",
    number
  >;
  readonly TypeFlags: Record<"Any" | "BigInt" | "Null" | "Number" | "Undefined", number>;
  readonly TypeFormatFlags: Record<"NoTruncation" | "UseFullyQualifiedType", number>;
  readonly ScriptTarget: Record<"Latest", number>;
  readonly ScriptSnapshot: { fromString(text: string): unknown };
  convertCompilerOptionsFromJson(json: object, basePath: string): { options: object };
  createLanguageService(host: object): LanguageService;
  createSourceFile(path: string, text: string, target: number, setsParents: boolean): Node;
  displayPartsToString(parts: readonly TextPart[] | undefined): string;
  flattenDiagnosticMessageText(message: unknown, newLine: string): string;
}

export const ts: Compiler = typescript;

/** The tree of a text that is in no project, and so has no types. */
export function parseScript(source: string): Node {
  return ts.createSourceFile("/text.ts", source, ts.ScriptTarget.Latest, true);
}

/** The nodes at and below `root` that pass the test, in the order of the text. */
export function findNodes(root: Node, test: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  const visit = (node: Node): void => {
    if (test(node)) {
      found.push(node);
    }
    node.forEachChild(visit);
  };
  visit(root);
  return found;
}
