import { expect, test, vi } from "vitest";
import { confinedSheet } from "./style-sheet.ts";

// The guards must hold even for what a browser would take.
vi.stubGlobal("CSS", { supports: () => true });

const written = (text) => confinedSheet(text, "S").replaceAll(/:where\(\[data-html\][^)]*\)/g, "%");

test.each([
  ["p, .a > b#c:hover { color: accent !important }", "S p%,S %.user-a>b%#user-c:hover{color:var(--accent)!important;}"],
  ["body * { top: 0 }", "S body% *%{top:0;}"],
  ["li:not(.a, i) b:nth-child(2n + 1) {}", "S li%:not(%.user-a,i%) b%:nth-child(2n + 1){}"],
  ['[data-k="a"]::after { content: "};/*" }', 'S %[data-user-k="a"]::after{content:"};/*";}'],
  [
    "/* } */ @media (width < 600px) { p { gap: calc(1px + 2%); } }",
    "@media (width < 600px){S p%{gap:calc(1px + 2%);}}",
  ],
])("%s is confined", (text, sheet) => expect(written(text)).toBe(sheet));

test.each([
  ['@import "a.css";', "@import is not allowed"],
  ["@font-face { font-family: a }", "@font-face is not allowed"],
  ["p { background: url(a.png) }", "url() is not allowed"],
  ['p { background: IMAGE-SET("a.png" 1x) }', "image-set() is not allowed"],
  [String.raw`p { background: u\72 (a.png) }`, "background must be"],
  ["p { color: var(--a) }", "var() is not allowed"],
  ["p { --accent: red }", "--accent is not allowed"],
  ["p { pointer-events: none }", "pointer-events is not allowed"],
  ["p { width: calc(1px } b { top: 0 }", "width must be"],
  ['p { content: "a } b { top: 0 }', "content must be"],
  ["a:visited { color: red }", ":visited is not allowed"],
  ["dialog::backdrop {}", "::backdrop is not allowed"],
  ["p, ~ p {}", "not a whole selector"],
  ["p) {}", "brackets"],
  ["& {}", "& is not allowed"],
  ["p { b { top: 0 } }", "a rule inside another"],
  ["} p {}", "too many"],
  ["p {", "is missing"],
  ["color: red", "outside any rule"],
])("%s is refused", (text, message) => expect(() => written(text)).toThrow(message));
