import MiniSearch from "minisearch";
import { type ManualPage, PAGES, plainText, type Section } from "./manual.ts";

const MOST_HITS: number = 30;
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
}

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}_]+/gu) ?? [];

/** `naturalJoin` is also found as "natural join". */
const termsOf = (word: string): string[] =>
  [...new Set([word, ...word.split(/_|(?<=\p{Ll})(?=\p{Lu})/u)])].map((term) => term.toLowerCase());

function excerptOf(text: string, terms: readonly string[]): Hit["excerpt"] {
  // A term is only letters and digits, so it is safe in a pattern.
  const longestFirst = [...terms].sort((a, b) => b.length - a.length);
  const match = longestFirst.map((term) => new RegExp(term, "i").exec(text)).find((found) => found !== null);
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

/** Finds the manual's sections that have every word, or a word that starts so. With none, it allows for a typo. */
export class ManualSearch {
  readonly #entries: readonly Entry[] = PAGES.flatMap((page) =>
    page.sections.map((section) => ({ page, section })),
  ).map(({ page, section }, id) => ({
    id,
    page,
    section,
    title: page.title,
    heading: section.heading,
    text: plainText(section.tokens, " ").replace(/\s+/g, " ").trim(),
  }));

  readonly #index: MiniSearch<Entry> = new MiniSearch<Entry>({
    fields: ["title", "heading", "text"],
    tokenize: wordsOf,
    processTerm: termsOf,
    searchOptions: {
      processTerm: (word: string): string => word.toLowerCase(),
      boost: { title: 2, heading: 4 },
      combineWith: "AND",
      prefix: true,
    },
  });

  constructor() {
    this.#index.addAll(this.#entries);
  }

  find(query: string): Hit[] {
    const exact = this.#index.search(query);
    const results = exact.length > 0 ? exact : this.#index.search(query, { fuzzy: 0.25 });
    return results.slice(0, MOST_HITS).map(({ id, terms }) => {
      const { page, section, text } = this.#entries[id] as Entry;
      return { page, section, excerpt: excerptOf(text, terms) };
    });
  }
}
