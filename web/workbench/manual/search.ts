import type { Tokens } from "marked";
import MiniSearch from "minisearch";
import { type ManualPage, PAGES, plainText, type Section } from "./manual.ts";
import { FILLERS, VOCABULARY } from "./vocabulary.ts";

const MOST_HITS: number = 30;
const MOST_LETTERS: number = 100;
const LETTERS_BEFORE: number = 50;
const LETTERS_AFTER: number = 130;

export interface Hit {
  readonly page: ManualPage;
  readonly section: Section;
  /** The text before the first match, the match, and the text after it. */
  readonly excerpt: readonly [string, string, string];
}

interface Entry {
  readonly id: number;
  readonly page: ManualPage;
  readonly section: Section;
  readonly title: string;
  readonly heading: string;
  readonly text: string;
  readonly subjects: ReadonlyMap<string, number>;
}

interface Found {
  readonly id: number;
  /** What to mark in the excerpt. */
  readonly terms: readonly string[];
}

const namesOf = (text: string): string[] => text.match(/[\p{L}\p{N}_]+/gu) ?? [];

/** "group by", "group-by", "group_by" and "groupBy" have the same words. */
const wordsOf = (text: string): string[] =>
  namesOf(text.replace(/_|(?<=\p{Ll})(?=\p{Lu})/gu, " ")).map((word) => word.toLowerCase());

/** `naturalJoin` is also found as "natural join". */
function termsOf(name: string): string[] {
  const words = /.[_\p{Lu}]|^_/u.test(name) ? wordsOf(name) : [name.toLowerCase()];
  return words.length > 1 ? [words.join(""), ...words] : words;
}

const keyOf = (words: readonly string[]): string => words.join("").replace(/s$/, "");

/** A term that was joined from words may be written apart: "timezone" is also "time zone". */
function patternOf(term: string): string {
  return [...term].map((letter) => letter.replace(/[^\p{L}\p{N} ]/u, "\\$&")).join("[ _-]?");
}

function wholeWord(term: string): RegExp {
  return new RegExp(String.raw`\b${patternOf(term)}\b`, "i");
}

/** How surely a section is the one about each name: as its page, its heading, or a row of a table of the reference. */
function subjectsOf(page: ManualPage, section: Section): Map<string, number> {
  const isReference = page.path.startsWith("docs/reference/");
  const rows = section.tokens.flatMap((token) =>
    isReference && token.type === "table" ? (token as Tokens.Table).rows : [],
  );
  const listed = rows.flatMap(([first]) => [...(first?.text.matchAll(/`(?:\w+\.)?(\w+)(\(?)/g) ?? [])]);
  const subjects = listed.map(([, name = "", call]): [string, number] => [name, call ? 4 : 2]);
  subjects.push([section.heading, section.depth === 1 ? 5 : isReference ? 3 : 1]);
  return new Map(subjects.sort((a, b) => a[1] - b[1]).map(([name, weight]) => [keyOf(wordsOf(name)), weight]));
}

function excerptOf(text: string, terms: readonly string[]): Hit["excerpt"] {
  const longestFirst = [...terms].sort((a, b) => b.length - a.length);
  const match = [...longestFirst.map(wholeWord), ...longestFirst.map((term) => new RegExp(patternOf(term), "i"))]
    .map((pattern) => pattern.exec(text))
    .find((found) => found !== null);
  const start = match?.index ?? 0;
  const end = start + (match?.[0].length ?? 0);
  const before = text.slice(Math.max(0, start - LETTERS_BEFORE), start);
  const after = text.slice(end, end + LETTERS_AFTER);
  return [
    start > LETTERS_BEFORE ? before.replace(/^\S*/, "…") : before,
    text.slice(start, end),
    end + LETTERS_AFTER < text.length ? after.replace(/\S*$/, "…") : after,
  ];
}

/**
 * Finds the manual's sections. First come those that the query names in another tool's words, and then those that have
 * its words, joined or apart, or words that start so. With none, it allows for a typo.
 */
export class ManualSearch {
  readonly #entries: readonly Entry[] = PAGES.flatMap((page) =>
    page.sections.map((section) => ({ page, section })),
  ).map(({ page, section }, id) => ({
    id,
    page,
    section,
    title: page.title,
    heading: section.heading,
    subjects: subjectsOf(page, section),
    text: plainText(section.tokens, " ").replace(/\s+/g, " ").trim(),
  }));

  readonly #index: MiniSearch<Entry> = new MiniSearch<Entry>({
    fields: ["title", "heading", "text"],
    tokenize: namesOf,
    processTerm: termsOf,
    searchOptions: { boost: { title: 2, heading: 4 }, combineWith: "AND", prefix: true },
  });

  readonly #translations: Map<string, Found> = new Map();

  constructor() {
    this.#index.addAll(this.#entries);
    for (const [place, word, elsewhere] of VOCABULARY) {
      const id = this.#entries.findIndex(({ page, section }) => `${page.name}#${section.anchor}` === place);
      for (const phrase of id < 0 ? [] : elsewhere.split(", ")) {
        this.#translations.set(keyOf(wordsOf(phrase)), { id, terms: [word] });
      }
    }
  }

  find(query: string): Hit[] {
    const all = wordsOf(query.slice(0, MOST_LETTERS));
    const telling = all.filter((word) => !FILLERS.has(word));
    const named = [all, telling].flatMap((words) => this.#translations.get(keyOf(words)) ?? []);
    const exact = [
      ...named,
      ...[all, telling].flatMap((words) => this.#together(words)),
      ...this.#translatedWithin(all),
      ...[all, telling].flatMap((words) => this.#index.search(words.join(" "))),
    ];
    const found =
      exact.length > 0
        ? exact
        : [all.join(""), all.join(" ")].flatMap((text) => this.#index.search(text, { fuzzy: 0.25 }));
    return found
      .filter(({ id }, place) => found.findIndex((other) => other.id === id) === place)
      .slice(0, MOST_HITS)
      .map(({ id, terms }) => {
        const { page, section, text } = this.#entries[id] as Entry;
        return { page, section, excerpt: excerptOf(text, terms) };
      });
  }

  /** The sections that have the words as one name or phrase, with those first that are about it. */
  #together(words: readonly string[]): Found[] {
    const joined = words.join("");
    if (joined === "") return [];
    const [key, phrase] = [keyOf(words), wholeWord(joined)];
    const weightOf = ({ id }: Found): number => this.#entries[id]?.subjects.get(key) ?? 0;
    const apart = this.#entries.filter(
      ({ subjects, heading, text }) => subjects.has(key) || phrase.test(heading) || phrase.test(text),
    );
    return [...this.#index.search(joined), ...apart.map(({ id }) => ({ id, terms: [] }))]
      .map(({ id, terms }): Found => ({ id, terms: phrase.test(this.#entries[id]?.text ?? "") ? [joined] : terms }))
      .sort((a, b) => weightOf(b) - weightOf(a));
  }

  /** For a query such as "left join two tables". The longest phrase comes first. */
  #translatedWithin(words: readonly string[]): Found[] {
    return words.flatMap((_, spare) =>
      words
        .slice(0, spare + 1)
        .flatMap(
          (_word, start) => this.#translations.get(keyOf(words.slice(start, start + words.length - spare))) ?? [],
        ),
    );
  }
}
