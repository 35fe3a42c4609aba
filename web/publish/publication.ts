// What a published page holds, which its own code reads. No other release does, so it has no version.
import type { ScriptText } from "../engine/host.ts";
import type { LanguageName } from "../script/language-name.ts";
import type { StoredLayout } from "../shell/panels/layout.ts";

/** The id of the element that has the publication as JSON. */
export const PUBLICATION_ID: string = "tickpad-app";
/** The global in which the page's first script leaves a `Booted`. */
export const BOOT_GLOBAL: string = "tickpadBoot";
/** It starts the names of the page's own chunks, apart from the sandbox's. */
export const PAGE_PART: string = "page-";

/** An address beside the page, or the number of the elements in it that have the bytes, in gzip and base 64. */
export type Location = string | number;

export interface Publication {
  readonly source: string;
  readonly language: LanguageName;
  readonly layout: StoredLayout | null;
  readonly scripts: readonly ScriptText[];
  readonly files: readonly (readonly [name: string, at: Location])[];
  /** The pieces of code, each with those that must be there before it runs. */
  readonly parts: readonly (readonly [name: string, at: Location, needs: readonly string[]])[];
  /** The address of the events that say when to reload, while the script is being written. */
  readonly reloadAt?: string;
}

export interface Booted {
  readonly publication: Publication;
  load(at: Location): Promise<Blob>;
  /** Rejects if the page was published without it. */
  part(name: string): Promise<Blob>;
  /** An expression that defines one of the page's chunks, and those that it needs. */
  chunks(name: string): Promise<string>;
}
