import * as v from "valibot";
import { isObject } from "../../../models/is-object.ts";
import { type Schema, shape, text, where } from "../../../models/schemas.ts";
import { LANGUAGE_NAMES } from "../../../script/language-name.ts";
import { STORED_LAYOUT, type StoredLayout } from "../../../shell/panels/layout.ts";
import { MAX_NAME_LENGTH } from "../names.ts";
import type { ScriptContent } from "../schema.ts";

/** In characters of JSON. */
const MAX_LAYOUT_LENGTH: number = 1_000_000;

const BOUNDED_LAYOUT: Schema<StoredLayout> = where(
  STORED_LAYOUT,
  (layout) => JSON.stringify(layout).length <= MAX_LAYOUT_LENGTH,
);

const SCRIPT_CONTENT: Schema<ScriptContent> = shape<ScriptContent>({
  name: text(MAX_NAME_LENGTH),
  source: text(Infinity),
  language: v.picklist(LANGUAGE_NAMES),
  layout: v.nullable(BOUNDED_LAYOUT),
});

/** Checks a script that came in a link or an export. */
export function isScriptContent(value: unknown): value is ScriptContent {
  return v.is(SCRIPT_CONTENT, value);
}

/** Leaves out every other field, so that no id or permission travels in either direction. */
export function contentOf({ name, source, language, layout }: ScriptContent): ScriptContent {
  return { name, source, language, layout };
}

/** For the versions that had no language. They ignored a field of that name, so it does not count. */
export function asTypeScript(script: unknown): unknown {
  return isObject(script) ? { ...script, language: "typescript" } : script;
}
