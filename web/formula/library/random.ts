import { arrayOf, BOOLEAN, type DataType, DOUBLE, FLOAT, INT, LONG } from "../../engine/types/data-type.ts";
import { Distribution, randomArrays } from "../../wasm/math/list-building.ts";
import { randomBetween, randomBooleans, randomFractions, randomNormals } from "../../wasm/vector/random.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { Wasm } from "../../wasm/wasm.ts";
import { checkNewElements } from "../evaluation/length-limit.ts";
import { derived, type Expression, impure } from "../expression.ts";
import { arithmeticOf } from "../operator/arithmetic.ts";
import { type LibraryFunction, type Overload, overload } from "./definition.ts";
import { entry } from "./entries.ts";

function drawn(type: DataType, draw: (wasm: Wasm, count: number) => Vector): Expression {
  return impure(derived(type, [], (_, ids) => draw(ids.wasm, ids.count)));
}

/** The overload with one more parameter, the number of values to draw into an array. */
function several(distribution: Distribution, type: DataType, params: readonly DataType[]): Overload {
  const draw = (vectors: readonly Vector[]): Vector =>
    randomArrays(distribution, type.storage, checkNewElements(vectors.at(-1) as Vector), vectors.slice(0, -1));
  return overload([...params, INT], (args, site) => site.mayThrow(derived(arrayOf(type), args, draw)));
}

function uniform(name: string, type: DataType): LibraryFunction {
  return entry(
    name,
    `${type.name}: uniform from the first up to, but never, the second. An empty range throws.`,
    overload([type, type], (bounds, site) =>
      site.mayThrow(derived(type, bounds, ([lows, highs]) => randomBetween(lows, highs))),
    ),
    several(Distribution.Uniform, type, [type, type]),
  );
}

export const RANDOM_FUNCTIONS: readonly LibraryFunction[] = [
  entry(
    "random",
    "double: uniform from 0 up to, but never, 1.",
    overload([], () => drawn(DOUBLE, randomFractions)),
  ),
  uniform("randomInt", INT),
  uniform("randomLong", LONG),
  uniform("randomFloat", FLOAT),
  uniform("randomDouble", DOUBLE),
  entry(
    "randomBool",
    "boolean: a fair coin.",
    overload([], () => drawn(BOOLEAN, randomBooleans)),
    several(Distribution.Coin, BOOLEAN, []),
  ),
  entry(
    "randomGaussian",
    "double: normal, with a mean and a standard deviation.",
    overload([DOUBLE, DOUBLE], ([mean, deviation], site) =>
      arithmeticOf("+", mean, arithmeticOf("*", deviation, drawn(DOUBLE, randomNormals), site), site),
    ),
    several(Distribution.Normal, DOUBLE, [DOUBLE, DOUBLE]),
  ),
];
