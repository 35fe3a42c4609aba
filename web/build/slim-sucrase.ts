// Sucrase chooses its transforms at run time, so a bundler keeps them all. Scripts use only the one for TypeScript.

import type { Plugin } from "vite";

const SUCRASE_MODULE: RegExp = /\/sucrase\/dist\/esm\/(.+)\.js$/;

/** What the options in web/script/typescript/transform/parse.ts never reach. */
const UNREACHED: ReadonlySet<string> = new Set([
  "CJSImportProcessor",
  "computeSourceMap",
  "identifyShadowedGlobals",
  "parser/plugins/flow",
  "parser/plugins/jsx/index",
  "transformers/CJSImportTransformer",
  "transformers/FlowTransformer",
  "transformers/JSXTransformer",
  "transformers/JestHoistTransformer",
  "transformers/OptionalChainingNullishTransformer",
  "transformers/ReactDisplayNameTransformer",
  "transformers/ReactHotLoaderTransformer",
]);

/** A module with the same exported functions, each of which throws. */
function leftOut(name: string, code: string): string {
  const names = Array.from(code.matchAll(/^export function (\w+)/gm), ([, exported]) => exported);
  return `
    function missing() { throw new Error("Sucrase's ${name} is not in this build."); }
    export { ${["default", ...names].map((exported) => `missing as ${exported}`)} };
  `;
}

export function slimSucrase(): Plugin {
  return {
    name: "tickpad:slim-sucrase",
    transform(code: string, id: string): string | null {
      const [, name = ""] = SUCRASE_MODULE.exec(id) ?? [];
      if (name === "Options") {
        // The compiler has checked the options already.
        return "export function validateOptions() {}";
      }
      return UNREACHED.has(name) ? leftOut(name, code) : null;
    },
  };
}
