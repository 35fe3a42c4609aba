// The methods of String, and the functions of texts. Places and lengths count UTF-16 units, where the server has bytes.

import { BOOLEAN, CHAR, STRING } from "../../engine/types/data-type.ts";
import { foldCase } from "../../formula/java/strings.ts";
import { text } from "../sql/literals.ts";
import { and, call, choose, not, type Sql, sql } from "../sql/sql.ts";
import { filled, greatestOf, isMissing, isThere, nullWhere, present, type Value } from "../values/value.ts";
import { folded, recased } from "./letter-case.ts";
import type { Pair } from "./numbers.ts";
import { patternOf, replacementOf } from "./patterns.ts";
import { family, type Scope, strict, type Translator, type Translators } from "./scope.ts";
import { concatenationOf, textOf } from "./writing.ts";

const MOST_LENGTH: bigint = 2n ** 30n;
const CONTROLS_AND_SPACE: string = String.raw`[\x00-\x20]`;
const WHITESPACE: string = String.raw`[\t-\r\x1c-\x20\x{1680}\x{2000}-\x{2006}\x{2008}-\x{200a}\x{2028}\x{2029}\x{205f}\x{3000}]`;

function isAscii(subject: Sql): Sql {
  return sql`(length(${subject}) = lengthUTF8(${subject}))`;
}

function unitsOf(subject: Sql): Sql {
  return sql`convertCharset(${subject}, 'UTF-8', 'UTF-16BE')`;
}

function lengthOf(subject: Sql): Sql {
  return call(
    "toInt64",
    choose(isAscii(subject), call("length", subject), sql`intDiv(length(${unitsOf(subject)}), 2)`),
  );
}

export function containsText(subject: Sql, part: Sql): Sql {
  return sql`(position(${subject}, ${part}) > 0)`;
}

function substringOf([{ sql: subject }, from, to]: readonly [Value, Value, Value?], scope: Scope): Value {
  const length = lengthOf(subject);
  const end = to?.sql ?? length;
  scope.failWhere(
    sql`(${from.sql} < 0 OR ${from.sql} > ${end} OR ${end} > ${length})`,
    "A substring lies outside its text.",
  );
  const [start, count] = [from.sql, sql`(${end} - ${from.sql})`].map((each) => sql`greatest(toInt64(${each}), 0)`) as [
    Sql,
    Sql,
  ];
  const units = unitsOf(subject);
  const splitsPair = (place: Sql): Sql =>
    sql`(bitAnd(reinterpretAsUInt8(substring(${units}, ${place} * 2 + 1, 1)), 252) = 220)`;
  const splits = sql`(${count} > 0 AND (${splitsPair(start)} OR ${splitsPair(sql`(${start} + ${count})`)}))`;
  scope.refuseWhere(and(not(isAscii(subject)), splits), "A substring with half of a surrogate pair");
  const wide = sql`convertCharset(substring(${units}, ${start} * 2 + 1, ${count} * 2), 'UTF-16BE', 'UTF-8')`;
  return present(STRING, choose(isAscii(subject), sql`substring(${subject}, ${start} + 1, ${count})`, wide));
}

function stripped(subject: Sql, leading: string, trailing: string): Sql {
  const [before, after] = [leading, trailing].map((spaces) => spaces && `${spaces}*`);
  return sql`replaceRegexpOne(${subject}, ${text(`(?s)^${before}(.*?)${after}$`)}, '\\\\1')`;
}

/** A method whose arguments may not be null. A char stands for its text. */
function taking(count: number, translate: Translator): Translator {
  return ([receiver, ...args], type, scope) => {
    if (args.length > count) return undefined;
    for (const arg of args) scope.failWhere(isMissing(arg), "An argument of a method is null.");
    const given = args.map((arg) => (arg.type === CHAR ? textOf(arg, scope) : filled(arg)));
    return translate([receiver as Value, ...given], type, scope);
  };
}

function onTexts(count: number, compute: (...texts: Sql[]) => Sql): Translator {
  return taking(count, (args, type) => present(type, compute(...args.map((arg) => arg.sql)), MOST_LENGTH));
}

function replacing(name: string): Translator {
  return taking(2, (args, _, scope) => {
    const [subject, sought, replacement] = args as [Value, Value, Value];
    const pattern = patternOf(sought, false, scope);
    return present(
      STRING,
      call(name, subject.sql, text(pattern.source), text(replacementOf(pattern, replacement, scope))),
    );
  });
}

const STRIPS = {
  trim: [CONTROLS_AND_SPACE, CONTROLS_AND_SPACE],
  strip: [WHITESPACE, WHITESPACE],
  stripLeading: [WHITESPACE, ""],
  stripTrailing: ["", WHITESPACE],
} as const;

export const TEXT_METHODS: Translators = {
  length: onTexts(0, lengthOf),
  isEmpty: onTexts(0, (subject) => call("empty", subject)),
  isBlank: onTexts(0, (subject) => call("empty", stripped(subject, WHITESPACE, ""))),
  contains: onTexts(1, containsText),
  ...family({ startsWith: 0, endsWith: 0 }, (_, name) => onTexts(1, (subject, part) => call(name, subject, part))),
  indexOf: onTexts(1, (subject, part) => {
    const place = sql`toInt64(position(${subject}, ${part}))`;
    return sql`(${lengthOf(sql`substring(${subject}, 1, greatest(${place} - 1, 0))`)} - (${place} = 0))`;
  }),
  substring: taking(2, (args, _, scope) => substringOf(args as Pair, scope)),
  concat: taking(1, (args, _, scope) => concatenationOf(args, scope)),
  ...family(STRIPS, ([leading, trailing]) => onTexts(0, (subject) => stripped(subject, leading, trailing))),
  ...family(
    { toUpperCase: true, toLowerCase: false },
    (isUpper) =>
      ([subject], _, scope) =>
        present(STRING, recased((subject as Value).sql, isUpper, scope)),
  ),
  equalsIgnoreCase: (args, _, scope) => {
    const [subject, other] = args as Pair;
    const known = typeof other.constant === "string" ? [foldCase(other.constant)] : undefined;
    const wanted = known === undefined ? folded(filled(other).sql, scope) : text(known.join());
    return present(BOOLEAN, and(isThere(other), sql`(${folded(subject.sql, scope, known)} = ${wanted})`));
  },
  replace: taking(2, (args, _, scope) => {
    const [subject, sought, replacement] = args as [Value, Value, Value];
    if (!sought.constant || replacement.constant === undefined)
      scope.refuse("replace with an empty text, or with one that is no constant,");
    return present(STRING, call("replaceAll", subject.sql, sought.sql, replacement.sql));
  }),
  matches: taking(1, ([subject, pattern], _, scope) =>
    present(BOOLEAN, call("match", (subject as Value).sql, text(patternOf(pattern as Value, true, scope).source))),
  ),
  replaceAll: replacing("replaceRegexpAll"),
  replaceFirst: replacing("replaceRegexpOne"),
};

const parseInteger: Translator = strict(([subject, radix], type, scope) => {
  if (radix !== undefined) return undefined;
  const { sql: written } = subject as Value;
  const digits = sql`extract(${written}, '^[+-]?0*([0-9]{1,19})$')`;
  const size = sql`toUInt64OrZero(${digits})`;
  const isNegative = sql`startsWith(${written}, '-')`;
  const most = greatestOf(type);
  scope.failWhere(sql`(empty(${digits}) OR ${size} > ${most} + ${isNegative})`, `A text is no ${type.name}.`);
  const number = sql`(toInt64(${size}) * (1 - 2 * ${isNegative}))`;
  return nullWhere(sql`(${size} > ${most})`, present(type, number));
});

export const TEXT_FUNCTIONS: Translators = {
  parseInt: parseInteger,
  parseLong: parseInteger,
  pieceAt: strict((args, _, scope) => {
    const [subject, separator, index] = args as [Value, Value, Value];
    if (!separator.constant) scope.refuse("pieceAt with a separator that is empty or no constant");
    const pieces = sql`splitByString(${separator.sql}, ${subject.sql})`;
    const count = sql`toInt64(length(${pieces}))`;
    const place = sql`(toInt64(${index.sql}) + ${count} * (${index.sql} < 0))`;
    return nullWhere(
      sql`(${place} < 0 OR ${place} >= ${count})`,
      present(STRING, sql`arrayElement(${pieces}, greatest(${place}, 0) + 1)`),
    );
  }),
};
