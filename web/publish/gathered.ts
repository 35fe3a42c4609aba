// What must go with a script, in either language.
import type { ScriptText } from "../engine/host.ts";
import type { LanguageName } from "../script/language-name.ts";
import type { ScriptError } from "../script/script-error.ts";

/** A text in a script that may be the name of a file. */
export interface Mention {
  readonly name: string;
  /** Whether a reader gets it as its source, so that the script cannot do without the file. */
  readonly isRead: boolean;
  readonly file: string | undefined;
  readonly line: number | undefined;
}

export type Spot = Pick<Mention, "file" | "line">;

export interface Gathered {
  readonly source: string;
  readonly language: LanguageName;
  readonly scripts: readonly ScriptText[];
  readonly mentions: readonly Mention[];
  /** Where a reader gets a name that is put together, so that its file cannot be known. */
  readonly computed: readonly Spot[];
  /** The first import of a name that its script does not export. */
  readonly unexported: ScriptError | undefined;
  readonly secrets: readonly string[];
  readonly hasTypes: boolean;
}
