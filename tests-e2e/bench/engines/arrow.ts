import {
  type DataType,
  float64,
  int32,
  TimeUnit,
  tableFromArrays,
  tableToIPC,
  timestamp,
  utf8,
} from "@uwdata/flechette";
import type { Frame, Trades } from "../data.ts";
import { datesOf } from "../files.ts";

/** An Arrow stream. Strings are dictionary-encoded unless `plainText` is set. */
export function arrowOf(frame: Frame, plainText: boolean = false): Uint8Array {
  const types: Record<string, DataType> = { Price: float64(), Size: int32() };
  if (plainText) Object.assign(types, { Sym: utf8(), Sector: utf8() });
  return tableToIPC(tableFromArrays(frame, { types }), { format: "stream" }) as Uint8Array;
}

/** The same with `Ts` as a time, for an engine that is to write it to a file. */
export function timedArrowOf(trades: Trades): Uint8Array {
  const types = { Price: float64(), Size: int32(), Ts: timestamp(TimeUnit.MILLISECOND, "UTC") };
  const table = tableFromArrays({ ...trades, Ts: datesOf(trades) }, { types });
  return tableToIPC(table, { format: "stream" }) as Uint8Array;
}
