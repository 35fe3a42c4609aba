// Only the editor and the manual show the formula functions' documentation, and they get it at build time.

import type { Plugin } from "vite";

/** The functions that take a name and then a line of documentation. One that is missing here only costs bytes. */
const MAKERS: string =
  "entry|questions|withTwin|sorted|binarySearch|summing|measured|paired|ofDouble|ofDate|ofMilli|toInstant|toZoned";
const LITERAL: string = /"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\.)*`/.source;
const DOCUMENTATION: RegExp = new RegExp(
  `\\b((?:${MAKERS})\\(\\s*(?:\\w+|${LITERAL}),\\s*(?:Scalar\\.\\w+,\\s*)?)(?:${LITERAL})`,
  "g",
);

export function slimLibrary(): Plugin {
  return {
    name: "tickpad:slim-library",
    enforce: "pre",
    transform: (code: string, id: string): string | null =>
      id.includes("/web/formula/library/") ? code.replace(DOCUMENTATION, '$1""') : null,
  };
}
