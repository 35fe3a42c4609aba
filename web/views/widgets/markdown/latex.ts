import "./latex.css";
import { html } from "lit";
import temml from "temml";
import { rebuild } from "./rebuild.ts";

const MATHML: string = "http://www.w3.org/1998/Math/MathML";

const TAGS: RegExp =
  /^(math|m(i|n|o|text|space|row|frac|sqrt|root|style|padded|phantom|sub|sup|subsup|under|over|underover|multiscripts|prescripts|table|tr|td|enclose)|none)$/;
const ATTRIBUTES: RegExp =
  /^(display|displaystyle|scriptlevel|math(variant|color|background|size)|accent|accentunder|fence|form|separator|stretchy|symmetric|largeop|movablelimits|(l|r)space|(min|max)size|linethickness|width|height|depth|voffset|(column|row)span|notation)$/;
const STYLES: RegExp =
  /^((margin|padding|border|font|math)(-[a-z-]+)?|color|background-color|width|height|text-align)$/;

/** In ems and in points, for a rule or a space. */
const LARGEST_SIZE: [number, number] = [50, 500];

function copyMath(old: Element): Element | null {
  if (!(old instanceof MathMLElement) || !TAGS.test(old.localName)) return null;
  const element = document.createElementNS(MATHML, old.localName) as MathMLElement;
  for (const { name, value } of old.attributes) if (ATTRIBUTES.test(name)) element.setAttribute(name, value);
  for (const name of old.classList) if (name.startsWith("tml-")) element.classList.add(name);
  for (const name of old.style) {
    const value = old.style.getPropertyValue(name);
    if (STYLES.test(name) && /^[\w\s#%.,-]*$|^rgba?\([\d\s.,]*\)$/.test(value)) element.style.setProperty(name, value);
  }
  return element;
}

/** MathML, or the formula as it was written, with what is wrong with it. */
export function typeset(formula: string, displayMode: boolean): unknown {
  try {
    const options = { displayMode, throwOnError: true, trust: false, maxSize: LARGEST_SIZE, wrap: "none" } as const;
    return rebuild(temml.renderToString(formula, options), copyMath);
  } catch (error) {
    const [reason] = (error as Error).message.trim().split(/ at (?:position|end of input)|\n/);
    return html`<span class="ui-bad-math"><code>${formula}</code> ${reason}</span>`;
  }
}
