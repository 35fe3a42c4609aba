// Builds the kernels with their assertions on, and with a check before each load and store that it lies in a block
// which is in use. A kernel that fails one traps, and the stack names it. Copies and fills in bulk are not checked.

import { existsSync, renameSync, statSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { FEATURES } from "../../build/split-kernels.ts";

const [PLAIN, CHECKED] = ["dist/wasm/kernels.wasm", "dist/wasm/checked.wasm"];

/** The allocator works on headers and free blocks. */
const EXEMPT = /^assembly\/(checked|memory\/(heap|shadow))\//;

async function compile() {
  let binary = null;
  const flags = ["--target", "checked", "--outFile", CHECKED];
  const { error, stderr } = await asc.main(["assembly/checked.ts", ...flags], {
    writeFile: (name, content) => {
      if (name.endsWith(".wasm")) binary = content;
    },
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return binaryen.readBinary(binary);
}

function addChecks(module) {
  const functions = () =>
    Array.from({ length: module.getNumFunctions() }, (_, index) => module.getFunctionByIndex(index)).map((ref) => ({
      ref,
      ...binaryen.getFunctionInfo(ref),
    }));
  const exempt = functions()
    .filter(({ name }) => EXEMPT.test(name))
    .map(({ ref, body }) => [ref, module.copyExpression(body)]);
  const known = new Set(functions().map(({ name }) => name));
  module.runPasses(["instrument-memory"]);
  for (const [ref, body] of exempt) binaryen._BinaryenFunctionSetBody(ref, body);
  // The pass imports its hooks. Those for addresses become the checks, and the rest hand back their last argument.
  for (const { name, params, results } of functions().filter((each) => !known.has(each.name))) {
    const args = binaryen.expandType(params).map((type, index) => module.local.get(index, type));
    const check = { load_ptr: "checkLoad", store_ptr: "checkStore" }[name];
    module.removeFunction(name);
    module.addFunction(
      name,
      params,
      results,
      [],
      check ? module.call(`assembly/checked/${check}`, args, results) : args.at(-1),
    );
  }
}

/** Vitest's global setup. */
export default async function buildCheckedKernels() {
  if (existsSync(CHECKED) && statSync(CHECKED).mtimeMs > statSync(PLAIN).mtimeMs) return;
  const module = await compile();
  module.setFeatures(FEATURES);
  addChecks(module);
  binaryen.setDebugInfo(true);
  module.runPasses(["memory-packing", "inlining", "simplify-locals", "vacuum"]);
  writeFileSync(`${CHECKED}.part`, module.emitBinary());
  renameSync(`${CHECKED}.part`, CHECKED);
}
