import dataUrl from "../../dist/wasm/split/kernels.wasm?url&inline";
import { bytesOfUrl } from "../wasm/bytes-of-url.ts";

/** The kernels travel inside the library, so that neither Node nor a bundler has a file to find. */
export function embeddedKernels(): Uint8Array<ArrayBuffer> {
  return bytesOfUrl(dataUrl);
}
