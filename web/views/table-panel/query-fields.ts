// The boxes in which a query is typed and a key is picked. The page owns their text, so no tick can change it.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { type PartitionKeys, QUERY_LIMITS } from "../../models/query/table-query.ts";
import { counted } from "../elements/count-text.ts";
import { repeat } from "../elements/repeat.ts";
import { columnKindOf } from "../grid/column-kind.ts";
import type { GridColumn } from "../grid/column-layout.ts";
import type { FilterPart, QueryLink } from "./query-link.ts";

/** More keys than this get a search box. */
const FEW_KEYS: number = 20;

const PLACEHOLDERS: Readonly<Record<string, string>> = {
  number: "> 10",
  time: "> 2024-07-04",
  boolean: "true",
  text: "ab*, ~b",
  other: "Filter",
};

interface Box {
  readonly label: string;
  readonly placeholder: string;
  readonly text: string;
  readonly isDisabled: boolean;
  readonly onInput: (text: string) => void;
  /** The id of the message that says what is wrong with the text. */
  readonly problemId?: string | undefined;
}

function renderBox(link: QueryLink, kind: string, box: Box): TemplateResult {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    if (event.key === "Escape") box.onInput("");
    if (event.key === "Escape" || event.key === "Enter") link.flush();
  };
  return html`<input
    type=${kind === "filter" ? "text" : "search"}
    class="query-box ${kind}"
    aria-label=${box.label}
    aria-invalid=${box.problemId === undefined ? nothing : "true"}
    aria-describedby=${box.problemId ?? nothing}
    placeholder=${box.placeholder}
    maxlength=${QUERY_LIMITS.filterText}
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    .value=${live(box.text)}
    ?disabled=${box.isDisabled}
    @input=${(event: Event) => box.onInput((event.target as HTMLInputElement).value)}
    @keydown=${onKeyDown}
  >`;
}

export function problemIdOf(panel: string, column: string): string {
  return `problem-${panel}-${column}`;
}

export function renderFilter(
  link: QueryLink,
  panel: string,
  column: GridColumn,
  isDisabled: boolean,
  part: FilterPart = link.filterPart,
): unknown {
  const { name, type, label = name } = column;
  const hasProblem = link.outcome.problems.some((problem) => problem.column === name);
  return renderBox(link, "filter", {
    label: part === link.filterPart ? `Filter ${label}` : `Filter ${name} before grouping`,
    placeholder: PLACEHOLDERS[columnKindOf(type)] ?? "",
    text: link.filterOf(name, part),
    isDisabled,
    problemId: hasProblem ? problemIdOf(panel, name) : undefined,
    onInput: (text) => link.type(link.withFilter(name, text, part)),
  });
}

/** A column that is hidden, or that was filtered before its rows were grouped, has no header to put its box under. */
export function renderLooseFilter(
  link: QueryLink,
  panel: string,
  column: GridColumn,
  isDisabled: boolean,
  part: FilterPart,
): unknown {
  const why = part === link.filterPart ? "hidden" : "before grouping";
  return html`<label class="hidden-filter"><span class="note">${column.label ?? column.name} (${why})</span>${renderFilter(link, panel, column, isDisabled, part)}</label>`;
}

export function renderSearch(link: QueryLink, panel: string, isDisabled: boolean): TemplateResult {
  return renderBox(link, "search", {
    label: `Search ${panel}`,
    placeholder: "Search",
    text: link.query.search,
    isDisabled,
    onInput: (search) => link.type({ search }),
  });
}

function keysNote({ listed, foundCount, count, chosen, isPresent }: PartitionKeys): string {
  if (chosen !== null && !isPresent) return "No rows have this key now";
  const all = counted(count, "key");
  if (listed.length === count) return all;
  return `${listed.length < foundCount ? "First " : ""}${listed.length} of ${all}`;
}

export function renderKeyPicker(link: QueryLink, keys: PartitionKeys, isDisabled: boolean): TemplateResult {
  const { chosen, listed } = keys;
  const options = chosen === null || listed.some(({ id }) => id === chosen.id) ? listed : [chosen, ...listed];
  const { keySearch } = link.query;
  const search: Box = {
    label: "Find a key",
    placeholder: "Find a key",
    text: keySearch,
    isDisabled,
    onInput: (text) => link.type({ keySearch: text }),
  };
  return html`
    <label class="key-picker">
      <span>${keys.names.join(", ") || "Key"}</span>
      <select
        ?disabled=${isDisabled || options.length === 0}
        @change=${(event: Event) => link.chooseKey((event.target as HTMLSelectElement).value)}
      >${repeat(
        options,
        ({ id }) => id,
        ({ id, label }) => html`<option value=${id} .selected=${id === chosen?.id}>${label}</option>`,
      )}</select>
    </label>
    ${keys.count > FEW_KEYS || keySearch !== "" ? renderBox(link, "key-search", search) : nothing}
    <span class="note">${keysNote(keys)}</span>
  `;
}
