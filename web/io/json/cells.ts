// From scanned values to the cells of a column. Files and feeds both come this way.

import {
  BOOLEAN,
  CHAR,
  type DataType,
  encodeValue,
  INSTANT,
  INTEGER_TYPES,
  LOCAL_DATE,
  NUMERIC_TYPES,
  STRING,
  TIME_TYPES,
} from "../../engine/types/data-type.ts";
import { Form, type JsonScanner } from "../../wasm/json/json-scanner.ts";
import type { ValuePool } from "../../wasm/pool/value-pool.ts";
import { type Cell, nullCellOf } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { oneOf, type Rule } from "../check-options.ts";
import { type Advice, advise, Doubt } from "../reading/read-report.ts";
import { parseJson } from "./json-value.ts";

export const EPOCH_UNIT_NANOS = { s: 1e9, ms: 1e6, us: 1e3, ns: 1 } as const;

export type EpochUnit = keyof typeof EPOCH_UNIT_NANOS;

export const EPOCH_UNIT_RULE: Rule = oneOf(...Object.keys(EPOCH_UNIT_NANOS));

export const EPOCH_ADVICE: Advice = advise` For a count since 1970, pass its unit, as in ${{ epochUnit: "ms" }} or ${{ epochUnit: "s" }}.`;

const LONGEST_QUOTE = 60;

export function formOf(type: DataType): Form {
  if (type === BOOLEAN) return Form.Boolean;
  if (type === STRING) return Form.Text;
  if (type === LOCAL_DATE) return Form.LocalDate;
  if (type === INSTANT) return Form.Instant;
  return NUMERIC_TYPES.includes(type) && type !== CHAR ? Form.Number : Form.Other;
}

/** The cell for a value that the kernel could not convert, or undefined if it is not of the type. */
function encodeText(type: DataType, text: string, pool: ValuePool): Cell | undefined {
  const value = parseJson(text);
  // Left alone, the unit of a count would be guessed.
  if (TIME_TYPES.includes(type) && isCount(text)) return undefined;
  try {
    const cell = encodeValue(type, value, pool);
    return cell === nullCellOf(type.storage) && INTEGER_TYPES.includes(type) ? undefined : cell;
  } catch {
    return value === "" ? nullCellOf(type.storage) : undefined;
  }
}

function isCount(text: string): boolean {
  return /^"?-?[\d.]+"?$/.test(text);
}

/** Converts the values of one column. */
export class CellReader {
  constructor(
    protected readonly scanner: JsonScanner,
    readonly name: string,
    readonly type: DataType,
    private readonly epochUnit: EpochUnit | undefined,
  ) {}

  read(spans: Vector, type: DataType = this.type): Vector {
    const { scanner, epochUnit } = this;
    const { element } = type;
    if (element !== undefined) {
      const refuse = (span: bigint): never => this.refuse(span, type);
      return scanner.convertArrays(spans, element.storage, (elements) => this.read(elements, element), refuse);
    }
    const out = spans.sibling(type.storage);
    const form = formOf(type);
    const unitNanos = epochUnit === undefined ? 0 : EPOCH_UNIT_NANOS[epochUnit];
    const convertFrom = (row: number): number => scanner.convert(spans, form, unitNanos, row, out);
    for (let row = convertFrom(0); row < spans.count; row = convertFrom(row + 1)) {
      const span = spans.at(row) as bigint;
      const cell = encodeText(type, scanner.textOf(span), spans.wasm.pool) ?? this.refuse(span, type);
      out.cells()[row] = cell;
    }
    return out;
  }

  private refuse(span: bigint, type: DataType): never {
    const text = this.scanner.textOf(span).replace(/\s+/g, " ");
    const quoted = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
    const lacksUnit = type === INSTANT && isCount(text) && this.epochUnit === undefined;
    const commaAdvice = /^"[-+]?[\d. ]+,\d+"$/.test(text)
      ? advise` For a decimal comma, pass ${{ decimal: "," }}.`
      : "";
    const line = this.scanner.lineOf(span);
    throw new Doubt(
      advise`Its line ${line} has ${quoted} in the column ${this.name}, whose type is ${this.type.name}.${lacksUnit ? EPOCH_ADVICE : commaAdvice}`,
    );
  }
}
