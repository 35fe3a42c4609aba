// The kernels that only some functions of formulas need. They travel with those functions' code. See
// web/build/split-kernels.ts.

import dataUrl from "../../dist/wasm/split/formula-kernels.wasm?url&inline";
import { bytesOfUrl } from "./bytes-of-url.ts";
import type { Kernels } from "./kernels.ts";
import type { Wasm } from "./wasm.ts";

let compiled: WebAssembly.Module | undefined;

/** A runtime's kernels, with those among them. */
export function formulaKernels(wasm: Wasm): Kernels {
  if (!Object.hasOwn(wasm.kernels, "jsonPathPick")) {
    compiled ??= new WebAssembly.Module(bytesOfUrl(dataUrl));
    wasm.extend(compiled);
  }
  return wasm.kernels;
}
