// Every function and method that a server can run, by name.

import { BOOLEAN, CHAR, type DataType, NUMERIC_TYPES, STRING } from "../../engine/types/data-type.ts";
import { filled, isFloat, isMissing, isScalar, present, type Value } from "../values/value.ts";
import { comparisonOf } from "./comparison.ts";
import { numberBin } from "./decimals.ts";
import { JAVA_MATH, LIST_TAKERS, MATH_FUNCTIONS } from "./math.ts";
import type { Pair } from "./numbers.ts";
import { family, type Scope, type Translator, type Translators } from "./scope.ts";
import { TEXT_FUNCTIONS, TEXT_METHODS } from "./text.ts";
import { TIME_FUNCTIONS, TIME_METHODS } from "./time.ts";
import { timeBin } from "./time-arithmetic.ts";
import { textOf, WRITING_FUNCTIONS } from "./writing.ts";

const toText: Translator = ([value], _, scope) => textOf(value as Value, scope);

export const FUNCTIONS: Translators = {
  ...MATH_FUNCTIONS,
  ...LIST_TAKERS,
  ...TEXT_FUNCTIONS,
  ...TIME_FUNCTIONS,
  ...WRITING_FUNCTIONS,
  ...family(
    { lowerBin: false, upperBin: true },
    (isUpper) => (args, type, scope) =>
      (NUMERIC_TYPES.includes(type) ? numberBin : timeBin)(isUpper)(args, type, scope),
  ),
  ...Object.fromEntries(Object.entries(JAVA_MATH).map(([name, translate]) => [`Math.${name}`, translate])),
  "String.valueOf": toText,
};

const ANY_METHODS: Translators = {
  toString: toText,
  equals: (args) => {
    const [a, b] = args as Pair;
    return a.type === b.type && !isFloat(a.type) ? present(BOOLEAN, comparisonOf("==", [a, b])) : undefined;
  },
};

export const METHODS: Translators = { ...TEXT_METHODS, ...TIME_METHODS, ...ANY_METHODS };

function translatorOf(translators: Translators, name: string): Translator | undefined {
  return Object.hasOwn(translators, name) ? translators[name] : undefined;
}

function refuseCall(name: string, args: readonly Value[], scope: Scope): never {
  return scope.refuse(`${name}(${args.map(({ type }) => type.name).join(", ")})`);
}

export function callOf(name: string, args: readonly Value[], type: DataType, scope: Scope): Value {
  const takesLists = Object.hasOwn(LIST_TAKERS, name);
  const isTaken = (arg: Value, index: number): boolean =>
    arg.type.element === undefined ? arg.type !== CHAR : takesLists && index > 0;
  const translate = isScalar(type) && args.every(isTaken) ? translatorOf(FUNCTIONS, name) : undefined;
  return translate?.(args, type, scope) ?? refuseCall(name, args, scope);
}

export function methodOf(
  name: string,
  [receiver, ...args]: readonly [Value, ...Value[]],
  type: DataType,
  scope: Scope,
): Value {
  const own = translatorOf(receiver.type === STRING ? TEXT_METHODS : TIME_METHODS, name);
  const translate = isScalar(type) && isScalar(receiver.type) ? (own ?? translatorOf(ANY_METHODS, name)) : undefined;
  scope.failWhere(isMissing(receiver), `The value before .${name} is null.`);
  return (
    translate?.([filled(receiver), ...args], type, scope) ?? refuseCall(`${receiver.type.name}.${name}`, args, scope)
  );
}
