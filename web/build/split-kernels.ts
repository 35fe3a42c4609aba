// Cuts the compiled kernels apart, so that a first visit does not download those that only files or a few functions
// need. A later module works on the first one's memory and on the globals that both use, and has its own copy of each
// function that both call. A global that only later modules use is not shared, so neither may rely on
// what the other left in it.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import binaryen from "assemblyscript/binaryen";
import { ROOT } from "./root.ts";

/** The names of the kernels in each file. */
const LATER_MODULES: Readonly<Record<string, RegExp>> = {
  // Feeds and formulas read JSON too, so only its writer is among these.
  "file-kernels.wasm": /^(csv|columnar|keptPlaces|jsonWriteRows|jsonCreatePiece|jsonPieceBytes)/,
  "formula-kernels.wasm": /^(jsonPath|datePattern|business)/,
};

const HEADER_BYTES: number = 8;
/** The start function, the data, and the count of data. */
const SETUP_SECTIONS: readonly number[] = [8, 11, 12];

export const FEATURES: number =
  binaryen.Features.SIMD128 |
  binaryen.Features.BulkMemory |
  binaryen.Features.BulkMemoryOpt |
  binaryen.Features.SignExt |
  binaryen.Features.NontrappingFPToInt |
  binaryen.Features.MutableGlobals;

function keepExports(binary: Uint8Array, keeps: (name: string) => boolean): binaryen.Module {
  const module = binaryen.readBinary(binary);
  module.setFeatures(FEATURES);
  const all = Array.from({ length: module.getNumExports() }, (_, index) => module.getExportByIndex(index));
  for (const { name } of all.map(binaryen.getExportInfo)) if (!keeps(name)) module.removeExport(name);
  module.runPasses(["remove-unused-module-elements"]);
  return module;
}

function variablesOf(module: binaryen.Module): binaryen.GlobalInfo[] {
  const all = Array.from({ length: module.getNumGlobals() }, (_, index) => module.getGlobalByIndex(index));
  return all.map(binaryen.getGlobalInfo).filter((global) => global.mutable);
}

/** The first module has filled the memory and the globals already, and doing so again would undo its work. */
function withoutSetup(binary: Uint8Array): Uint8Array {
  const kept = [binary.subarray(0, HEADER_BYTES)];
  for (let start = HEADER_BYTES, end = start; start < binary.length; start = end) {
    // A section is its id, its size at seven bits a byte, and its content.
    let size = 0;
    for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
      byte = binary[++end] as number;
      size |= (byte & 0x7f) << shift;
    }
    end += 1 + size;
    if (!SETUP_SECTIONS.includes(binary[start] as number)) kept.push(binary.subarray(start, end));
  }
  return Buffer.concat(kept);
}

export function splitKernels(): void {
  const whole = readFileSync(join(ROOT, "dist/wasm/kernels.wasm"));
  const core = keepExports(whole, (name) => !Object.values(LATER_MODULES).some((names) => names.test(name)));
  const inCore = new Set(variablesOf(core).map(({ name }) => name));
  const folder = join(ROOT, "dist/wasm/split");
  mkdirSync(folder, { recursive: true });
  for (const [file, names] of Object.entries(LATER_MODULES)) {
    const later = keepExports(withoutSetup(whole), (name) => names.test(name));
    later.addMemoryImport("0", "core", "memory");
    for (const { name, type } of variablesOf(later).filter((global) => inCore.has(global.name))) {
      if (!core.getExport(name)) core.addGlobalExport(name, name);
      later.removeGlobal(name);
      later.addGlobalImport(name, "core", name, type, true);
    }
    writeFileSync(join(folder, file), later.emitBinary());
  }
  writeFileSync(join(folder, "kernels.wasm"), core.emitBinary());
}
