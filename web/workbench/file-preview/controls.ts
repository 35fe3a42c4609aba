// A reader's guesses as controls. Each starts at "Auto", which leaves its option out of the line.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { type Advice, type Choice, type ReadReport, scriptText } from "../../io/reading/read-report.ts";
import { CLOSE_ICON } from "../../views/elements/icons.ts";
import type { ReadPlan } from "./reading-line.ts";

export interface Controlled {
  readonly plan: ReadPlan;
  readonly report: ReadReport;
  onChange(change: Choice): void;
}

type Entry = readonly [label: string, choice: Choice];

interface Menu {
  readonly label: string;
  /** The options that it sets. */
  readonly names: readonly string[];
  readonly entries: readonly Entry[];
}

function menuOf(label: string, name: string, values: readonly (readonly [string, unknown])[]): Menu {
  return { label, names: [name], entries: values.map(([text, value]) => [text, { [name]: value }]) };
}

const DELIMITER: Menu = menuOf(
  "Delimiter",
  "delimiter",
  Object.entries({ Comma: ",", Semicolon: ";", Tab: "\t", Bar: "|", Space: " " }),
);
const DATES: Menu = menuOf(
  "Date order",
  "dateOrder",
  Object.entries({ "Day first": "dmy", "Month first": "mdy", "Year first": "ymd" }),
);
const DECIMAL: Menu = menuOf("Decimal mark", "decimal", Object.entries({ Point: ".", Comma: "," }));
const ENCODING: Menu = menuOf(
  "Encoding",
  "encoding",
  Object.entries({
    "UTF-8": "utf-8",
    Western: "windows-1252",
    "Mac Roman": "macintosh",
    "Central European": "windows-1250",
    Cyrillic: "windows-1251",
    Greek: "windows-1253",
    Turkish: "windows-1254",
    Hebrew: "windows-1255",
    Arabic: "windows-1256",
    Baltic: "windows-1257",
    Japanese: "shift_jis",
    "Chinese, simplified": "gb18030",
    "Chinese, traditional": "big5",
    Korean: "euc-kr",
  }),
);
const HEADER: Menu = {
  label: "Header",
  names: ["header", "headerRows"],
  entries: [
    ["One row", { header: true }],
    ["Two rows", { headerRows: 2 }],
    ["Three rows", { headerRows: 3 }],
    ["None", { header: false }],
  ],
};

const MENUS: Readonly<Record<string, readonly Menu[]>> = {
  readCsv: [DELIMITER, HEADER, DATES, DECIMAL, ENCODING],
  readExcel: [HEADER, DATES, DECIMAL],
  readJson: [DATES, DECIMAL],
};

const SKIPS = { skipLines: "Skip above header", skipRows: "Skip below header", skipLastLines: "Skip at end" } as const;
const OFFERED: Readonly<Record<string, string>> = { entry: "File", sheet: "Sheet", path: "Rows at" };
const TYPES: readonly string[] = "String int long double boolean LocalDate Instant LocalTime Duration".split(" ");

function renderSelect(
  label: string,
  texts: readonly string[],
  chosen: number,
  onPick: (index: number) => void,
): TemplateResult {
  const onChange = ({ target }: Event): void => onPick((target as HTMLSelectElement).selectedIndex);
  return html`<select aria-label=${label} class=${chosen > 0 ? "chosen" : ""} @change=${onChange}>
    ${texts.map((text, index) => html`<option .selected=${live(index === chosen)}>${text}</option>`)}
  </select>`;
}

function renderMenu({ label, names, entries }: Menu, { plan, report, onChange }: Controlled): TemplateResult {
  const indexIn = (values: Choice): number =>
    entries.findIndex(([, choice]) => Object.entries(choice).every(([name, value]) => values[name] === value));
  const chosen = indexIn(plan.options) + 1;
  const guess = chosen === 0 ? entries[indexIn(report.guesses)]?.[0] : undefined;
  const texts = [guess === undefined ? "Auto" : `Auto: ${guess}`, ...entries.map(([text]) => text)];
  const none = Object.fromEntries(names.map((name) => [name, undefined]));
  return html`<label>${label}${renderSelect(label, texts, chosen, (index) => onChange(entries[index - 1]?.[1] ?? none))}</label>`;
}

function renderField(label: string, name: string, { plan, report, onChange }: Controlled): TemplateResult {
  const isCount = name !== "range";
  const onInput = ({ target }: Event): void => {
    const text = (target as HTMLInputElement).value.trim();
    onChange({ [name]: text === "" ? undefined : isCount ? Number(text) : text });
  };
  const guess = isCount ? (name in report.guesses ? `Auto: ${report.guesses[name]}` : "0") : "Such as B3:F40";
  return html`<label>${label}<input type=${isCount ? "number" : "text"} min="0" autocomplete="off" placeholder=${guess}
    .value=${String(plan.options[name] ?? "")} @change=${onInput}></label>`;
}

export function renderControls(controlled: Controlled): TemplateResult {
  const { plan, report, onChange } = controlled;
  const offered = Object.entries(OFFERED).flatMap(([name, label]) => {
    const values = report.offers[name] ?? [];
    return values.length > (name === "sheet" ? 0 : 1)
      ? menuOf(
          label,
          name,
          values.map((value) => [value, value]),
        )
      : [];
  });
  const menus = [...offered, ...(MENUS[plan.reader] ?? [])];
  const isTable = menus.includes(HEADER);
  const shown = [...menus.flatMap(({ names }) => names), ...(isTable ? Object.keys(SKIPS) : []), "range", "types"];
  const others = Object.entries(plan.options).filter(([name]) => !shown.includes(name));
  return html`<div class="controls">
    ${menus.map((menu) => renderMenu(menu, controlled))}
    ${isTable ? Object.entries(SKIPS).map(([name, label]) => renderField(label, name, controlled)) : nothing}
    ${plan.reader === "readExcel" ? renderField("Range", "range", controlled) : nothing}
    ${others.map(
      ([name]) =>
        html`<button aria-label="Remove ${name}" @click=${() => onChange({ [name]: undefined })}>${name}${CLOSE_ICON}</button>`,
    )}
  </div>`;
}

/** The type of a column. Formats that store their types have no choice. */
export function renderType(column: string, type: string, { plan, onChange }: Controlled): TemplateResult {
  if (MENUS[plan.reader] === undefined) return html`<small>${type}</small>`;
  const chosen = TYPES.indexOf(String((plan.options.types as Choice | undefined)?.[column])) + 1;
  const texts = [chosen === 0 ? `Auto: ${type}` : "Auto", ...TYPES];
  return renderSelect(`Type of ${column}`, texts, chosen, (index) =>
    onChange({ types: { [column]: TYPES[index - 1] } }),
  );
}

/** How a language writes the options that an advice offers, and the text around them. */
export interface Spelling {
  choice(choice: Choice): string;
  prose(text: string): string;
}

const TYPESCRIPT: Spelling = { choice: scriptText, prose: String };

/** The options in the text are buttons. */
export function renderAdvice(
  { text, choices }: Advice,
  onChange: Controlled["onChange"],
  spelling: Spelling = TYPESCRIPT,
): unknown[] {
  let rest = text;
  const parts = choices.map((choice) => {
    const label = scriptText(choice);
    const [before = "", ...after] = rest.split(label);
    rest = after.join(label);
    return [spelling.prose(before), html`<button @click=${() => onChange(choice)}>${spelling.choice(choice)}</button>`];
  });
  return [...parts.flat(), spelling.prose(rest)];
}
