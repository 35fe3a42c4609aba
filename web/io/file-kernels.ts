// The kernels that only files need. They travel with the formats' code. See web/build/split-kernels.ts.

import dataUrl from "../../dist/wasm/split/file-kernels.wasm?url&inline";
import { bytesOfUrl } from "../wasm/bytes-of-url.ts";
import type { Wasm } from "../wasm/wasm.ts";
import type { FileWriter } from "./write-table.ts";

let compiled: WebAssembly.Module | undefined;

export function addFileKernels(wasm: Wasm): void {
  if ("csvScan" in wasm.kernels) return;
  compiled ??= new WebAssembly.Module(bytesOfUrl(dataUrl));
  wasm.extend(compiled);
}

export function withFileKernels<Options>(writer: FileWriter<Options>): FileWriter<Options> {
  return {
    check: (options) => writer.check(options),
    write(data, options, job, output) {
      addFileKernels(data.rows.wasm);
      return writer.write(data, options, job, output);
    },
  };
}
