// The compiler's types call an address a number, like a count, and only their comments
// tell the two apart. The kernels are also called without the compiler's glue, so a Boolean result is 0 or 1.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./root.ts";

const DECLARATION: RegExp = /\/\*\*((?:(?!\*\/).)*)\*\/\s*export function (\w+)/gs;

function typeOf(compiled: string): string {
  if (compiled === "usize" || compiled.includes("/")) return "Address";
  if (compiled === "bool") return "boolean";
  return /^[iu]64$/.test(compiled) ? "bigint" : "number";
}

function memberOf([, comment = "", name]: RegExpExecArray): string {
  const parameters = Array.from(
    comment.matchAll(/@param (\w+) `(.*)`/g),
    ([, each, type = ""]) => `${each}: ${typeOf(type)}`,
  );
  const result = /@returns `(.*)`/.exec(comment)?.[1];
  const resultType = result === undefined ? "void" : typeOf(result).replace("boolean", "number");
  return `  ${name}(${parameters.join(", ")}): ${resultType};\n`;
}

export function writeKernelTypes(): void {
  const members = Array.from(
    readFileSync(join(ROOT, "dist/wasm/kernels.d.ts"), "utf8").matchAll(DECLARATION),
    memberOf,
  );
  const text = `export interface KernelsOver<Address> {\n  readonly memory: WebAssembly.Memory;\n${members.join("")}}\n`;
  writeFileSync(join(ROOT, "dist/wasm/kernel-types.d.ts"), text);
}
