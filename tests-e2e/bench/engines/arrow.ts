import { type DataType, float64, int32, tableFromArrays, tableToIPC, utf8 } from "@uwdata/flechette";
import type { Frame } from "../data.ts";

/** An Arrow stream. Strings are dictionary-encoded unless `plainText` is set. */
export function arrowOf(frame: Frame, plainText: boolean = false): Uint8Array {
  const types: Record<string, DataType> = { Price: float64(), Size: int32() };
  if (plainText) Object.assign(types, { Sym: utf8(), Sector: utf8() });
  return tableToIPC(tableFromArrays(frame, { types }), { format: "stream" }) as Uint8Array;
}
