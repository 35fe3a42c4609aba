import { BOOLEAN, type DataType, DOUBLE, FLOAT, INT, LONG } from "../../engine/data-type.ts";
import { randomBetween, randomBooleans, randomFractions, randomNormals } from "../../wasm/random.ts";
import type { Vector } from "../../wasm/vector.ts";
import type { Wasm } from "../../wasm/wasm.ts";
import { arithmeticOf } from "../arithmetic.ts";
import { derived, type Expression, impure } from "../expression.ts";
import { type LibraryFunction, overload } from "./definition.ts";

function drawn(type: DataType, draw: (wasm: Wasm, count: number) => Vector): Expression {
  return impure(derived(type, [], (_, ids) => draw(ids.wasm, ids.count)));
}

function uniform(name: string, type: DataType): LibraryFunction {
  const between = overload([type, type], (bounds, site) =>
    site.mayThrow(derived(type, bounds, ([lows, highs]) => randomBetween(lows, highs))),
  );
  return { name, overloads: [between] };
}

export const RANDOM_FUNCTIONS: readonly LibraryFunction[] = [
  uniform("randomInt", INT),
  uniform("randomLong", LONG),
  uniform("randomFloat", FLOAT),
  uniform("randomDouble", DOUBLE),
  { name: "random", overloads: [overload([], () => drawn(DOUBLE, randomFractions))] },
  { name: "randomBool", overloads: [overload([], () => drawn(BOOLEAN, randomBooleans))] },
  {
    name: "randomGaussian",
    overloads: [
      overload([DOUBLE, DOUBLE], ([mean, deviation], site) =>
        arithmeticOf("+", mean, arithmeticOf("*", deviation, drawn(DOUBLE, randomNormals), site), site),
      ),
    ],
  },
];
