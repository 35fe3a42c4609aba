// The text of a `style` tag never reaches the page. It is parsed here, and a sheet is written from what is allowed.

import { allowedValue, CSS_STRING, isBalanced } from "../controls/declarations.ts";
import { SCRIPT_PREFIX, scriptName } from "../controls/script-name.ts";
import { attributeName } from "./attributes.ts";

/** Every part of a selector has to match one of these, so none can style or probe an element of the page's own. */
const OWN_ELEMENTS: string = `:where([data-html],.ui-markdown *,[id^="${SCRIPT_PREFIX}"])`;

const PSEUDO: RegExp = new RegExp(
  `^(:(${[
    "hover|active|focus|focus-visible|focus-within|checked|disabled|enabled|required|valid|invalid|empty|open",
    "(first|last|only)-(child|of-type)|nth-(last-)?(child|of-type)\\((odd|even|[\\dn +-]+)\\)|(not|is|where|has)\\(",
  ].join("|")})|::?(before|after|first-line|first-letter)|::(marker|placeholder|selection))$`,
);

const SELECTOR_TOKEN: RegExp = /\s*[>+~,)]\s*|\s+|:nth-[\w-]+\([^()]*\)|::?[\w-]+\(?|[.#]?[\w-]+|\[[^[\]]*\]|./gs;
const NAME: RegExp = /^[.#]?[a-zA-Z_][\w-]*$/;
const ATTRIBUTE: RegExp = /^\[([a-z][a-z\d-]*)(?:([~^$*|]?=)(["']?)([\w .-]*)\3)?\]$/;
const SHEET_TOKEN: RegExp = new RegExp(String.raw`${CSS_STRING.source}|/\*.*?(?:\*/|$)|[^"'/{};]+|.`, "gis");
const MEDIA: RegExp = /^@media\s[\w\s:.,<>=()-]+$/;

function simpleSelector(token: string): string {
  if (token === "*" || PSEUDO.test(token)) return token;
  if (NAME.test(token)) return token.replace(/(?<=^[.#]).*/, scriptName);
  const [, name, test, , text = ""] = ATTRIBUTE.exec(token) ?? [];
  if (name === undefined) throw new Error(`${token} is not allowed in a selector.`);
  const isRenamed = ["id", "class", "name", "for"].includes(name) && test !== "$=" && test !== "*=";
  return `[${attributeName(name)}${test === undefined ? "" : `${test}"${isRenamed ? scriptName(text) : text}"`}]`;
}

function selectorsOf(text: string, scope: string): string {
  let written = `${scope} `;
  let startsPart = true;
  let depth = 0;
  for (const [token] of text.matchAll(SELECTOR_TOKEN)) {
    const sign = token.trim();
    if (sign === ")") {
      depth--;
      startsPart = /\s$/.test(token);
      written += startsPart ? ") " : ")";
    } else if (/^[>+~,]?$/.test(sign)) {
      written += sign === "," && depth === 0 ? `,${scope} ` : sign || " ";
      startsPart = true;
    } else {
      const simple = simpleSelector(token);
      const isType = /^[\w*]/.test(simple);
      written += !startsPart ? simple : isType ? simple + OWN_ELEMENTS : OWN_ELEMENTS + simple;
      startsPart = token.endsWith("(");
      depth += Number(startsPart);
    }
  }
  // One that starts with + or ~ would lead from the panel to what is beside it.
  if (startsPart || written.includes(`${scope} +`) || written.includes(`${scope} ~`))
    throw new Error(`"${text}" is not a whole selector.`);
  return written;
}

function declarationOf(text: string): string {
  const [, property, value = "", important] = /^([^:]*):(.*?)(!important)?$/s.exec(text) ?? [];
  if (property === undefined) throw new Error(`"${text.slice(0, 80)}" is not a declaration.`);
  const name = property.trim().toLowerCase();
  return `${name}:${allowedValue(name, value.trim())}${important ?? ""};`;
}

/** A sheet that reaches only a script's own elements inside `scope`. It throws, with the name of what it refuses. */
export function confinedSheet(text: string, scope: string): string {
  const blocks: ("media" | "rule")[] = [];
  let written = "";
  let pending = "";
  // The last of these ends whatever is left over.
  for (const token of [...(text.match(SHEET_TOKEN) ?? []), ";"]) {
    if (!["{", "}", ";"].includes(token)) {
      pending += token.startsWith("/*") ? " " : token;
      continue;
    }
    const statement = pending.trim();
    const isInRule = blocks.at(-1) === "rule";
    const isMedia = token === "{" && MEDIA.test(statement);
    pending = "";
    if (statement.startsWith("@") && !isMedia) throw new Error(`${statement.split(/[\s("']/)[0]} is not allowed.`);
    if (token === "{") {
      if (isInRule) throw new Error(`a rule inside another, as "${statement.slice(0, 80)}" is, is not allowed.`);
      if (!isBalanced(statement)) throw new Error(`the brackets of "${statement.slice(0, 80)}" do not match.`);
      written += `${isMedia ? statement : selectorsOf(statement, scope)}{`;
      blocks.push(isMedia ? "media" : "rule");
      continue;
    }
    if (statement !== "" && !isInRule) throw new Error(`"${statement.slice(0, 80)}" is outside any rule.`);
    if (statement !== "") written += declarationOf(statement);
    if (token === "}" && blocks.pop() === undefined) throw new Error("there is a } too many.");
    if (token === "}") written += "}";
  }
  if (blocks.length > 0) throw new Error("a } is missing.");
  return written;
}
