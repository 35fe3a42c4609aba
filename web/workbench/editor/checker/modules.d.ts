declare module "virtual:declarations" {
  const declarations: import("./declarations.ts").Declarations;
  export default declarations;
}

declare module "monaco-editor/languages/features/typescript/lib/lib" {
  export const libFileMap: Readonly<Record<string, string>>;
}

declare module "monaco-editor/languages/features/typescript/lib/typescriptServices" {
  export const typescript: import("./compiler.ts").Compiler;
}
