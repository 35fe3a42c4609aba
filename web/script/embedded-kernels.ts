import dataUrl from "../../dist/wasm/kernels.wasm?url&inline";

/** The kernels travel inside the library, so that neither Node nor a bundler has a file to find. */
export function embeddedKernels(): Uint8Array<ArrayBuffer> {
  const binary = atob(dataUrl.slice(dataUrl.indexOf(",") + 1));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}
