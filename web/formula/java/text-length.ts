import { LONGEST_TEXT, textTooLong } from "../../wasm/kernels.ts";

/** Refuses a text before it is made, which JavaScript might do in words of its own, or only after a long time. */
export function checkTextLength(length: number): void {
  if (length > LONGEST_TEXT) textTooLong(length);
}
