// Bins and rounding, in which a number counts as the decimal that it prints as. A decimal of up to 15 digits is a
// quotient of two whole doubles, which division rounds just as parsing would. So a guess needs only two comparisons.

import { type DataType, DOUBLE, FLOAT } from "../../engine/types/data-type.ts";
import { double, long } from "../sql/literals.ts";
import { and, call, choose, not, or, type Sql, sql } from "../sql/sql.ts";
import { isFloat, mostOf, present, type Value } from "../values/value.ts";
import { convert, floating, floorRemainder, wrapped } from "./numbers.ts";
import { strict, type Translator } from "./scope.ts";

const MOST_PLACES = 15;

function asDecimal(value: Value): Sql {
  return value.type === FLOAT ? sql`toFloat64(toString(${value.sql}))` : convert(value, DOUBLE).sql;
}

/** The shortest decimal of a constant, as a double. */
function decimalOf({ constant, type }: Value): number {
  const number = Number(constant);
  if (type !== FLOAT) return number;
  const forms = Array.from({ length: 9 }, (_, index) => Number(number.toPrecision(index + 1)));
  return forms.find((form) => Math.fround(form) === number) ?? number;
}

/** The greatest whole k whose point is not above the number. The guess is at most one off. */
function indexAtOrBelow(number: Sql, guess: Sql, pointAt: (index: Sql) => Sql): Sql {
  return sql`(${guess} - (${number} < ${pointAt(guess)}) + (${number} >= ${pointAt(sql`(${guess} + 1)`)}))`;
}

/** How far an integer or a time is from the edge of its bin. */
export function distanceToEdge(value: Sql, width: bigint, offset: bigint, isUpper: boolean): Sql {
  const shift = ((offset % width) + width) % width;
  if (shift === 0n && !isUpper) return floorRemainder(value, width);
  const rest = floorRemainder(value, width);
  return floorRemainder(isUpper ? sql`(${long(shift)} - ${rest})` : sql`(${rest} - ${long(shift)})`, width);
}

function floatingBin(
  value: Value,
  grid: readonly number[],
  type: DataType,
  isUpper: boolean,
): [Value, Sql] | undefined {
  const scales = Array.from({ length: MOST_PLACES }, (_, places) => 10 ** places);
  const scale = scales.find((each) =>
    grid.every((number) => Math.round(number * each) / each === number && Math.abs(number * each) < 1e15),
  );
  if (scale === undefined) return undefined;
  // The upper end of a bin is its lower end, seen from the other side.
  const sign = isUpper ? -1 : 1;
  const [width = 1, offset = 0] = grid.map((number) => Math.round(number * scale));
  const number = sql`(${asDecimal(value)} * ${double(sign)})`;
  const pointAt = (index: Sql): Sql =>
    sql`((${index} * ${double(width)} + ${double(offset * sign)}) / ${double(scale)})`;
  const units = sql`(${number} * ${double(scale)})`;
  const guess = sql`floor((${units} - ${double(offset * sign)}) / ${double(width)})`;
  const edge = sql`(${pointAt(indexAtOrBelow(number, guess, pointAt))} * ${double(sign)} + 0.0)`;
  return [
    floating(type, edge),
    sql`(isFinite(${number}) AND abs(${units}) >= ${type === FLOAT ? 2 ** 23 : double(1e15)})`,
  ];
}

export function numberBin(isUpper: boolean): Translator {
  return strict((args, type, scope) => {
    const [value, ...grid] = args as [Value, ...Value[]];
    if (grid.some(({ constant }) => constant === undefined) || !(Number(grid[0]?.constant) > 0))
      scope.refuse("A bin whose width is no positive constant, or whose offset is no constant,");
    if (isFloat(type)) {
      const [edge, isTooFar] =
        floatingBin(value, grid.map(decimalOf), type, isUpper) ?? scope.refuse("A bin with so many digits");
      scope.refuseWhere(isTooFar, `A bin whose edge has more digits than a ${type.name} holds`);
      return edge;
    }
    const [width, offset = 0n] = grid.map(({ constant }) => constant) as [bigint, bigint?];
    const distance = distanceToEdge(value.sql, width, offset, isUpper);
    return wrapped(type, call(isUpper ? "plus" : "minus", value.sql, distance), mostOf(value) + width, false);
  });
}

/** Halves go away from 0. */
export const roundedToPlaces: Translator = strict((args, type, scope) => {
  const [value, { constant }] = args as [Value, Value];
  const places = Number(constant);
  if (!(Math.abs(places) <= MOST_PLACES)) scope.refuse("Rounding to places that are no constant from -15 to 15");
  if (!isFloat(type)) {
    if (places >= 0) return value;
    const unit = 10n ** BigInt(-places);
    const rest = sql`(${value.sql} % ${long(unit)})`;
    const step = sql`(${long(unit)} * ((${rest} * 2 >= ${long(unit)}) - (${rest} * 2 <= ${long(-unit)})))`;
    return wrapped(type, sql`(${value.sql} - ${rest} + ${step})`, mostOf(value) + unit, false);
  }
  const [up, down] = [10 ** Math.max(places, 0), 10 ** Math.max(-places, 0)].map(double) as [Sql, Sql];
  const number = asDecimal(value);
  const size = call("abs", number);
  const units = sql`(${size} * ${up} / ${down})`;
  const index = indexAtOrBelow(size, sql`floor(${units} + 0.5)`, (each) => sql`((${each} - 0.5) * ${down} / ${up})`);
  const rounded = sql`(${index} * ${down} / ${up} * ${choose(sql`(${number} < 0)`, double(-1), double(1))} + 0.0)`;
  // So far out, a double has no digit left to round away. A little before that, the halves are no exact quotients.
  const isWhole = places >= 0 ? sql`(${number} = floor(${number}))` : sql`(${number} = 0)`;
  const isKept = or(isWhole, sql`(NOT (${units} < ${double(1e17)}))`);
  scope.refuseWhere(and(not(isKept), sql`(${units} >= ${double(1e14)})`), "Rounding to 15 digits or more");
  return present(type, choose(isKept, value.sql, floating(type, rounded).sql));
});
