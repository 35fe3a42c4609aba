/** So many arguments fit any call stack. */
const PIECE_BYTES: number = 8_192;

export function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + PIECE_BYTES));
  }
  return btoa(binary);
}

export { bytesOfUrl as fromBase64 } from "../wasm/bytes-of-url.ts";
