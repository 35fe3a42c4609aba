import { type Check, nullable, record, text } from "../../../worker/checks.ts";
import { isStoredLayout, type StoredLayout } from "../layout.ts";
import { MAX_NAME_LENGTH } from "../names.ts";
import type { ScriptContent } from "../schema.ts";

/** In characters of JSON. */
const MAX_LAYOUT_LENGTH: number = 1_000_000;

function isBoundedLayout(value: unknown): value is StoredLayout {
  return isStoredLayout(value) && JSON.stringify(value).length <= MAX_LAYOUT_LENGTH;
}

/** Checks a script that came in a link or an export. */
export const isScriptContent: Check<ScriptContent> = record<ScriptContent>({
  name: text(MAX_NAME_LENGTH),
  source: text(Infinity),
  layout: nullable(isBoundedLayout),
});

/** Leaves out every other field, so that no id or permission travels in either direction. */
export function contentOf({ name, source, layout }: ScriptContent): ScriptContent {
  return { name, source, layout };
}
