// Cuts the compiled kernels in two, so that a first visit does not download those that only files need. The second
// module works on the first one's memory and on the globals that both use, and has its own copy of each function
// that both call.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import binaryen from "assemblyscript/binaryen";
import { ROOT } from "./root.ts";

/** Feeds read JSON, and are there from the start, so only its writer is among these. */
const FILE_KERNEL: RegExp = /^(csv|columnar|jsonWriteRows|jsonCreatePiece|jsonPieceBytes)/;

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
  const core = keepExports(whole, (name) => !FILE_KERNEL.test(name));
  const files = keepExports(withoutSetup(whole), (name) => FILE_KERNEL.test(name));
  const inCore = new Set(variablesOf(core).map(({ name }) => name));
  files.addMemoryImport("0", "core", "memory");
  for (const { name, type } of variablesOf(files).filter((global) => inCore.has(global.name))) {
    core.addGlobalExport(name, name);
    files.removeGlobal(name);
    files.addGlobalImport(name, "core", name, type, true);
  }
  const folder = join(ROOT, "dist/wasm/split");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "kernels.wasm"), core.emitBinary());
  writeFileSync(join(folder, "file-kernels.wasm"), files.emitBinary());
}
