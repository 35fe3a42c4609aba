// All the code that a published page may need, which the site's build lists, and the choice of what one script does.
import {
  CALENDAR_NAMES,
  CHART_NAMES,
  FEED_NAMES,
  JSON_NAMES,
  STORED_NAMES,
  UI_NAMES,
} from "../formula/library/part-names.ts";
import type { LanguageName } from "../script/language-name.ts";
import { PYTHON_PARTS } from "../script/python/pieces.ts";
import { PAGE_PART } from "./publication.ts";

/** Beside the site's page. */
export const KIT_FILE: string = "kit.json";

export interface KitPart {
  /** From the site's folder. */
  readonly path: string;
  /** The parts that it cannot run without, and those that it may ask for. */
  readonly needs: readonly string[];
  readonly loads: readonly string[];
}

export interface Kit {
  readonly parts: Readonly<Record<string, KitPart>>;
  read(path: string): Promise<Blob>;
}

/** What scripts and their files are like, as far as that calls for code. */
export interface Habits {
  /** All the scripts' texts, and the layout's. */
  readonly text: string;
  readonly language: LanguageName;
  readonly hasTypes: boolean;
  /** The first bytes of each file, one character for each. */
  readonly starts: readonly string[];
}

type Sign = (habits: Habits) => boolean;

const naming =
  (pattern: RegExp): Sign =>
  ({ text }) =>
    pattern.test(text);
const packed =
  (start: string, names: RegExp): Sign =>
  (habits) =>
    names.test(habits.text) || habits.starts.some((each) => each.startsWith(start));
const FIGURE_NAMES: RegExp = /\b(Figure|plot)\b/;
const never: Sign = () => false;
const isPython: Sign = ({ language }) => language === "python";
const isRemote: Sign = (habits) => naming(isPython(habits) ? /click[Hh]ouse/ : /clickHouse/)(habits);
/** For a `LazyPart`, since Python loads them all as it starts. */
const orPython =
  (sign: Sign): Sign =>
  (habits) =>
    isPython(habits) || sign(habits);

/** A part that is not listed is always taken along, since it is small or any grid may ask for it. */
export const SIGNS: Readonly<Record<string, Sign>> = {
  json: naming(/readJson|toJson|\.(nd)?jsonl?\b/i),
  excel: naming(/excel|\.xlsx/i),
  arrow: naming(/(read|to)(Arrow|Feather)|\.(arrows?|feather)\b/i),
  parquet: naming(/parquet/i),
  gzip: packed("\x1f\x8b", /\.gz\b|gzip/i),
  zip: packed("PK", /\bzip\b|excel/i),
  business: orPython(naming(CALENDAR_NAMES)),
  "json-path": orPython(naming(JSON_NAMES)),
  feeds: orPython(naming(FEED_NAMES)),
  remote: isRemote,
  "remote-panel": isRemote,
  [`${PAGE_PART}remote-bar`]: isRemote,
  mqtt: naming(/mqttTable/),
  stored: orPython(naming(STORED_NAMES)),
  [`${PAGE_PART}database-store`]: naming(STORED_NAMES),
  types: orPython(({ hasTypes }) => hasTypes),
  figure: orPython(naming(CHART_NAMES)),
  pictures: naming(FIGURE_NAMES),
  ui: orPython(naming(UI_NAMES)),
  graph: never,
  ...Object.fromEntries(PYTHON_PARTS.map((name) => [name, isPython])),
  [`${PAGE_PART}widget-view`]: naming(/\b(Figure|plot|ui)\b/),
  [`${PAGE_PART}figure-view`]: naming(FIGURE_NAMES),
  [`${PAGE_PART}status-renderers`]: naming(/badge|divider|inlineAlert|meter|progress(Bar|Circle)/),
  [`${PAGE_PART}entry-renderers`]: naming(/(number|search)Field|switch|textArea|toggleButton/),
  [`${PAGE_PART}date-renderers`]: naming(/calendar|(date|time)Field|date(Range)?Picker/i),
  [`${PAGE_PART}criteria-renderers`]: naming(/checkboxGroup|logicButton|rangeSlider/),
  [`${PAGE_PART}color-renderers`]: naming(/color(Picker|Editor)/),
  [`${PAGE_PART}pattern-check`]: naming(/\bpattern\b/),
  [`${PAGE_PART}list-renderers`]: naming(/action(Group|Menu)|breadcrumbs|listView|menu|tagGroup/),
  [`${PAGE_PART}content-renderers`]: naming(/accordion|avatar|contextualHelp|disclosure|illustratedMessage|image/),
  [`${PAGE_PART}html-renderers`]: naming(/html/),
  [`${PAGE_PART}markdown-renderers`]: naming(/markdown/),
  [`${PAGE_PART}toast-renderers`]: naming(/toast|useSendEvent/),
  [`${PAGE_PART}tile-renderers`]: naming(/tile/),
  [`${PAGE_PART}cell-marks`]: naming(/Table(Databar|Heatmap|Sparkline)/),
  [`${PAGE_PART}icon-set`]: naming(/icon/),
  [`${PAGE_PART}dock`]: never,
  [`${PAGE_PART}python-writer`]: isPython,
};

/** The page starts with these. */
const ROOTS: readonly string[] = [`${PAGE_PART}player`, "relay", "sandbox", "temporal", "kernels"];

function reachedFrom(roots: readonly string[], next: (name: string) => readonly string[]): string[] {
  const names = new Set(roots);
  // A set's iterator also visits what is added on the way.
  for (const name of names) for (const other of next(name)) names.add(other);
  return [...names];
}

/** The signs are TypeScript's names, so a Python text also counts with its own names spelled that way. */
export function signText(text: string, language: LanguageName): string {
  if (language !== "python") return text;
  return `${text}\n${text.replace(/_([a-z])/g, (_all, letter: string) => letter.toUpperCase())}`;
}

export function partsFor({ parts }: Kit, given: Habits): string[] {
  const habits = { ...given, text: signText(given.text, given.language) };
  return reachedFrom(ROOTS, (name) => {
    const { needs, loads } = parts[name] as KitPart;
    return [...needs, ...loads.filter((other) => SIGNS[other]?.(habits) ?? true)];
  });
}

/** `read` takes a path from the site's folder. */
export async function openKit(read: Kit["read"]): Promise<Kit> {
  return { parts: JSON.parse(await (await read(KIT_FILE)).text()), read };
}
