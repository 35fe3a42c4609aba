// Single values out of vectors of JSON text. These take drafts and give drafts.

import { Fault } from "../../../assembly/json/codes.ts";
import { formulaKernels } from "../formula-kernels.ts";
import { withTemporaryMemory } from "../memory/memory-owner.ts";
import { finishDrafts } from "../pool/drafts.ts";
import { type PoolCode, Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";

export { MOST_DEPTH } from "../../../assembly/json/codes.ts";
export { Fault };

/** Keys of objects and positions in arrays. A negative position counts from the end. */
export type JsonPath = readonly (string | number)[];

/** What is wrong with a text. With no fault, the value from `start` to `end` is not of the type that was asked for. */
export interface JsonProblem {
  readonly text: string;
  readonly fault: Fault;
  readonly start: number;
  readonly end: number;
}

export function pickJson(
  texts: Vector,
  path: JsonPath,
  storage: Storage,
  refuse: (problem: JsonProblem) => never,
): Vector {
  const { wasm, count } = texts;
  const kernels = formulaKernels(wasm);
  const codes = path.map((step) => (typeof step === "string" ? wasm.pool.internText(step) : 0));
  const positions = path.map((step) => (typeof step === "string" ? 0 : step));
  const steps = [
    Vector.of(wasm, Storage.Code, codes).address,
    Vector.of(wasm, Storage.Int32, positions).address,
  ] as const;
  const out = texts.sibling(storage);
  const report = new Vector(wasm, Storage.Int32, 3);
  const row = withTemporaryMemory(wasm, (owner) => {
    const scanner = kernels.jsonCreate(owner.address);
    return kernels.jsonPathPick(
      scanner,
      texts.address,
      ...steps,
      path.length,
      storage,
      count,
      out.address,
      report.address,
    );
  });
  if (row < 0) return out;
  const [fault, start, end] = Array.from(report.cells(), Number) as [Fault, number, number];
  return refuse({ text: wasm.pool.text(finishDrafts(texts).at(row) as PoolCode), fault, start, end });
}

/** Selects the texts that are well formed. */
export function checkJson(texts: Vector): Vector {
  const kernels = formulaKernels(texts.wasm);
  const mask = texts.sibling(Storage.Int8);
  withTemporaryMemory(texts.wasm, (owner) =>
    kernels.jsonPathCheck(kernels.jsonCreate(owner.address), texts.address, texts.count, mask.address),
  );
  return mask;
}
