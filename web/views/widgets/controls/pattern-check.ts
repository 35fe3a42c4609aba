// A script's pattern runs on the page's thread, where the browser's own matcher could take for ever. RE2's time is
// bounded by the size of the pattern times that of the text, and both are limited here.

import { RE2JS } from "re2js";
import { wrongProp } from "./props.ts";

/** Tells what is wrong with a text, or gives "". */
export type PatternCheck = (text: string) => string;

const LONGEST_PATTERN: number = 500;
const MOST_INSTRUCTIONS: number = 5_000;
const MOST_STEPS: number = 2_000_000;

const UNSUPPORTED: readonly (readonly [name: string, sign: RegExp])[] = [
  ["a lookahead", /\(\?[=!]/],
  ["a lookbehind", /\(\?<[=!]/],
  ["a backreference", /\\[1-9k]/],
];

function refusal(source: string): string | undefined {
  // Other escapes, and all that is in a class, only stand for characters.
  const syntax = source.replace(/\\[^1-9k]|\[(?:\\.|[^\\\]])*\]/gs, "x");
  return UNSUPPORTED.find(([, sign]) => sign.test(syntax))?.[0];
}

function compile(source: string): RE2JS | Error {
  if (source.length > LONGEST_PATTERN) {
    return wrongProp("pattern", source, `${LONGEST_PATTERN} characters at most`);
  }
  const feature = refusal(source);
  if (feature !== undefined) {
    return new Error(`pattern cannot have ${feature}. Test the text in onChange, and set validationState.`);
  }
  try {
    const compiled = RE2JS.compile(RE2JS.translateRegExp(source));
    return compiled.programSize() > MOST_INSTRUCTIONS ? new Error("pattern repeats too much.") : compiled;
  } catch (error) {
    return new Error(`pattern cannot be read: ${(error as Error).message.replace("error parsing regexp: ", "")}`);
  }
}

export function compilePattern(source: string): PatternCheck | Error {
  const compiled = compile(source);
  if (compiled instanceof Error) {
    return compiled;
  }
  const faultOf = (text: string): string => {
    if (text.length * compiled.programSize() > MOST_STEPS) {
      return "This is too long to be checked.";
    }
    return compiled.testExact(text) ? "" : "This is not in the expected format.";
  };
  // Every render asks again.
  let last: { text: string; fault: string } | undefined;
  return (text) => {
    last = last?.text === text ? last : { text, fault: faultOf(text) };
    return last.fault;
  };
}
