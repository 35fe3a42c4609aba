// Plans for kernels that take one compiled pattern or path for a whole batch.

import type { DataType } from "../../engine/types/data-type.ts";
import { overDistinct } from "../../wasm/keys/distinct.ts";
import { differences, unselected } from "../../wasm/vector/mask.ts";
import { type PoolCode, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { RowError } from "../../wasm/vector/vector-math.ts";
import { derived, type Expression, type VectorsOf } from "../expression.ts";
import type { Site } from "../site.ts";
import { overDrafts } from "./drafts.ts";

/**
 * `compile` checks a pattern, and gives the work for the rows that have it, which takes drafts and may give them. A
 * constant is compiled at once, and any other pattern once for each batch that has it. A null one gives null.
 */
export function perPattern<const Operands extends readonly Expression[]>(
  type: DataType,
  operands: Operands,
  pattern: Expression,
  compile: (pattern: string) => (vectors: VectorsOf<Operands>) => Vector,
  site: Site,
  isPure: boolean = false,
): Expression {
  const { wasm } = site.context;
  if (pattern.constant) {
    let run: ReturnType<typeof compile>;
    try {
      run = compile(wasm.pool.text(pattern.constant as PoolCode));
    } catch (error) {
      site.fail((error as Error).message, error);
    }
    return overDrafts(type, operands, run, isPure ? undefined : site);
  }
  const compileCode = (code: PoolCode): ReturnType<typeof compile> => {
    try {
      return compile(wasm.pool.text(code));
    } catch (cause) {
      throw new RowError((cause as Error).message, { cause });
    }
  };
  const combine = (all: readonly Vector[]): Vector => {
    const patterns = all.at(-1) as Vector;
    const out = Vector.nulls(wasm, type.storage, patterns.count);
    const distinct: PoolCode[] = [];
    overDistinct([patterns], patterns, ([codes]) => {
      distinct.push(...((codes as Vector).cells() as Iterable<PoolCode>));
      return codes as Vector;
    });
    for (const code of distinct.filter(Boolean)) {
      wasm.scratch.scoped(() => {
        const rows = unselected(differences(patterns, Vector.filled(wasm, Storage.Code, patterns.count, code)));
        const vectors = all.slice(0, -1).map((vector) => vector.filter(rows));
        compileCode(code)(vectors as VectorsOf<Operands>).spreadInto(out, rows);
      });
    }
    return out;
  };
  // Patterns are told apart by their codes, so they must not arrive as drafts.
  const pooled = derived(pattern.type, [pattern], ([codes]) => codes);
  return overDrafts(type, [...operands, pooled], combine, site);
}
