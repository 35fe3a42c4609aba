import core from "highlight.js/lib/core";
import bash from "highlight.js/lib/languages/bash";
import c from "highlight.js/lib/languages/c";
import cpp from "highlight.js/lib/languages/cpp";
import css from "highlight.js/lib/languages/css";
import diff from "highlight.js/lib/languages/diff";
import go from "highlight.js/lib/languages/go";
import ini from "highlight.js/lib/languages/ini";
import java from "highlight.js/lib/languages/java";
import javascript from "highlight.js/lib/languages/javascript";
import json from "highlight.js/lib/languages/json";
import python from "highlight.js/lib/languages/python";
import r from "highlight.js/lib/languages/r";
import rust from "highlight.js/lib/languages/rust";
import sql from "highlight.js/lib/languages/sql";
import typescript from "highlight.js/lib/languages/typescript";
import xml from "highlight.js/lib/languages/xml";
import yaml from "highlight.js/lib/languages/yaml";
import { rebuild } from "./rebuild.ts";

const LANGUAGES = {
  bash,
  c,
  cpp,
  css,
  diff,
  go,
  ini,
  java,
  javascript,
  json,
  python,
  r,
  rust,
  sql,
  typescript,
  xml,
  yaml,
};

/** Some grammars take quadratic time, so longer code stays plain. */
const LONGEST_CODE: number = 20_000;

const highlighter = core.newInstance();
for (const [name, language] of Object.entries(LANGUAGES)) highlighter.registerLanguage(name, language);

function copySpan({ classList }: Element): Element {
  const span = document.createElement("span");
  span.className = [...classList].filter((name) => name.startsWith("hljs-")).join(" ");
  return span;
}

export function highlight(code: string, language: string): string | Node[] {
  if (code.length > LONGEST_CODE || highlighter.getLanguage(language) === undefined) return code;
  return rebuild(highlighter.highlight(code, { language, ignoreIllegals: true }).value, copySpan);
}
