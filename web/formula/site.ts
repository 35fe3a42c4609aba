import type { Warning } from "../engine/errors/warnings.ts";
import type { OperatorContext } from "../engine/graph/operator.ts";
import { type DataType, encodeValue } from "../engine/types/data-type.ts";
import { zoneNumbersOf } from "../engine/types/zone-numbers.ts";
import type { ZoneAliases } from "../time/zone.ts";
import type { Batch } from "../wasm/rows/batch.ts";
import type { PoolCode } from "../wasm/vector/storage.ts";
import { Storage } from "../wasm/vector/storage.ts";
import type { Vector } from "../wasm/vector/vector.ts";
import { RowError } from "../wasm/vector/vector-math.ts";
import { constantOf, type Expression } from "./expression.ts";
import { FormulaError, pointingAt } from "./formula-error.ts";

/** A place in a query string that is being compiled for an operator. */
export class Site {
  constructor(
    readonly context: OperatorContext,
    private readonly text: string,
    private readonly offset: number,
  ) {}

  /** The runtime's short names for zones, as they are now. */
  get zoneAliases(): ZoneAliases {
    return zoneNumbersOf(this.context.wasm.pool).aliases;
  }

  movedTo(offset: number): Site {
    return new Site(this.context, this.text, offset);
  }

  /** Refuses the formula, pointing here. */
  fail(problem: string, cause?: unknown): never {
    throw new FormulaError(problem, this.text, this.offset, cause === undefined ? undefined : { cause });
  }

  /** A warning that points here. A formula gives one of each kind at most. */
  warning(kind: string): Warning {
    const warning = this.context.engine.warnings.prepare(`${kind} ${this.text}`);
    return { isGiven: warning.isGiven, give: (problem) => warning.give(pointingAt(problem, this.text, this.offset)) };
  }

  /** A constant with a JavaScript value. */
  constant(type: DataType, value: unknown): Expression {
    const cell = this.encode(type, value);
    if (type.storage === Storage.Code) this.context.memory.holdCode(() => cell as PoolCode);
    return constantOf(type, cell);
  }

  encode(type: DataType, value: unknown): number | bigint {
    try {
      return encodeValue(type, value, this.context.wasm.pool);
    } catch (error) {
      return this.fail((error as Error).message, error);
    }
  }

  /** Marks an expression as one that can throw for some row, and makes that error point here. */
  mayThrow(expression: Expression): Expression {
    const read = (ids: Batch, previous: boolean): Vector => {
      try {
        return expression.read(ids, previous);
      } catch (error) {
        if (error instanceof RowError) this.fail(error.message, error.cause);
        throw error;
      }
    };
    return { ...expression, isPure: false, read };
  }
}
