import type { OperatorContext } from "../../engine/graph/operator.ts";
import { notingOverflow } from "../../wasm/math/exact.ts";

export interface OverflowWatch {
  /** Runs kernels that note their overflows. */
  during<Result>(compute: () => Result): Result;
  warn(): void;
}

/** Warns, once, when an operator's output of integers wraps around. */
export function watchOverflow(
  { engine, wasm }: OperatorContext,
  output: string,
  typeName: string = "long",
): OverflowWatch {
  const warning = engine.warnings.prepare(`overflow ${output}`);
  const wider = typeName === "long" ? "double" : "long";
  const warn = (): void =>
    warning.give(
      `The column ${output} overflowed its type, ${typeName}, and wrapped around. Cast its input first, as in update("X = (${wider}) X").`,
    );
  return { warn, during: (compute) => notingOverflow(wasm, compute, warn) };
}
