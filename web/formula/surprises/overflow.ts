// Warns when integers wrap around.

import { type DataType, LONG } from "../../engine/types/data-type.ts";
import { firstOverflow, notingOverflow } from "../../wasm/math/exact.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { ARITHMETIC } from "../operator/operands.ts";
import type { Site } from "../site.ts";

const KIND = "overflow";

function widerThan(type: DataType): string {
  return type === LONG ? "double" : "long";
}

/** Checks the operands of a sum, difference or product of ints or longs. */
export function operatorWatch(
  operator: "+" | "-" | "*",
  type: DataType,
  site: Site,
): (left: Vector, right: Vector) => void {
  const warning = site.warning(KIND);
  return (left, right) => {
    const row = warning.isGiven() ? -1 : firstOverflow(ARITHMETIC[operator], left, right);
    if (row < 0) return;
    warning.give(
      `${left.at(row)} ${operator} ${right.at(row)} overflowed its type, ${type.name}, and wrapped around. ` +
        `Cast one side first, as in (${widerThan(type)}) A ${operator} B.`,
    );
  };
}

/** Runs the kernels of a function that gives values of a type, or arrays of them. */
export function functionWatch(type: DataType, site: Site): (compute: () => Vector) => Vector {
  const warning = site.warning(KIND);
  const { element = type } = type;
  const advice = `Cast its input to ${widerThan(element)} first.`;
  const warn = (): void => warning.give(`A result overflowed its type, ${element.name}, and wrapped around. ${advice}`);
  return (compute) => notingOverflow(site.context.wasm, compute, warn);
}
