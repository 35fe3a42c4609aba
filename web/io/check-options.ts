// Checks the options that a script gives to a reader, a writer or a feed.

import { describeValue } from "../engine/errors/describe-value.ts";
import { suggestion } from "../engine/errors/nearest-name.ts";
import { isRecord } from "../sources/script-data.ts";

/** `advise` gives sentences to append for a value that does not hold. No other part shows it, as it may be a secret. */
export type Rule = readonly [wanted: string, holds: (value: unknown) => boolean, advise?: (value: unknown) => string];

export const BOOLEAN_RULE: Rule = ["true or false", (value) => typeof value === "boolean"];
export const ENCODING_RULE: Rule = ['the name of an encoding, such as "windows-1252" or "macintosh"', isEncoding];

function isEncoding(value: unknown): boolean {
  try {
    return Boolean(new TextDecoder(String(value)));
  } catch {
    return false;
  }
}

/** The rule for an option that is one of some words. */
export function oneOf(...words: string[]): Rule {
  return [`one of ${words.map((word) => `"${word}"`).join(", ")}`, (value) => words.some((word) => word === value)];
}

/** The rule for an object that gives columns a type, or whatever else `noun` says. */
export function typesRule(wanted: string, isType: (type: unknown) => boolean, noun: string = "type"): Rule {
  const wrongEntry = (value: unknown): [string, unknown] | undefined =>
    isRecord(value) ? Object.entries(value).find(([, type]) => !isType(type)) : undefined;
  const advise = (value: unknown): string => {
    const entry = wrongEntry(value);
    return entry === undefined ? "" : ` It gives ${entry[0]} the ${noun} ${describeValue(entry[1])}.`;
  };
  return [wanted, (value) => isRecord(value) && wrongEntry(value) === undefined, advise];
}

/** `taker` is the function that the options were given to. */
export function checkOptions(taker: string, options: unknown, rules: Readonly<Record<string, Rule>>): void {
  const names = Object.keys(rules);
  if (!isRecord(options)) {
    throw new TypeError(`The options of ${taker} are an object, with any of ${names.join(", ")}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    const rule = names.includes(name) ? rules[name] : undefined;
    if (rule === undefined) {
      const advice = suggestion(name, names) || ` Its options are ${names.join(", ")}.`;
      throw new TypeError(`${taker} has no option ${name}.${advice}`);
    }
    const [wanted, holds, advise] = rule;
    if (value !== undefined && !holds(value)) {
      throw new TypeError(`The option ${name} of ${taker} must be ${wanted}.${advise?.(value) ?? ""}`);
    }
  }
}
