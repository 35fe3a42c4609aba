import { type FormulaValue, GuestValue } from "../../../engine/scopes/guest-value.ts";
import { type DataType, TIME_TYPES, typeNamed } from "../../../engine/types/data-type.ts";
import { typeOfValue } from "../../../engine/types/infer-type.ts";
import type { Bridge } from "./bridge.ts";

/** A value whose type JavaScript could not tell, such as a whole double, or a period of no days. */
export class TypedValue extends GuestValue {
  readonly #value: FormulaValue;

  constructor(value: unknown, typeName: string) {
    super();
    this.#value = { value, type: typeCalled(typeName) };
  }

  current(): unknown {
    return this.#value.value;
  }

  inFormula(): FormulaValue {
    return this.#value;
  }
}

/** Also the types that a script cannot give a column. */
export function typeCalled(name: string): DataType {
  return TIME_TYPES.find((type) => type.name === name) ?? typeNamed(name);
}

/** Stands for a Python object that cannot be called: in a variable, in a cell, or in a component's state. */
export class PythonObject extends GuestValue {
  readonly #bridge: Bridge;

  constructor(bridge: Bridge) {
    super();
    this.#bridge = bridge;
  }

  get [Symbol.toStringTag](): string {
    return "PyObject";
  }

  current(): unknown {
    return this.#bridge.hooks.current(this);
  }

  inFormula(): FormulaValue {
    const [value, typeName] = this.#bridge.hooks.inFormula(this) as [unknown, string | undefined];
    return { value, type: typeName === undefined ? typeOfValue(value, "integer") : typeNamed(typeName) };
  }

  override toString(): string {
    return this.#bridge.hooks.text(this) as string;
  }
}
