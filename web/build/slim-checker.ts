// The editor's checker has an engine, but loads none of its lazy parts, so its worker needs no copy of them. What would
// need one is not checked.

import type { Plugin } from "vite";

const ENGINE_FILE: RegExp = /\/web\/(?:formula|sources|operators|io|api)\/.*\.ts$/;

export function slimChecker(): Plugin {
  return {
    name: "tickpad:slim-checker",
    enforce: "pre",
    transform: (code: string, id: string): string | null =>
      ENGINE_FILE.test(id) ? code.replace(/=>\s*import\("[^"]*"\)/g, "=> Promise.reject()") : null,
  };
}
