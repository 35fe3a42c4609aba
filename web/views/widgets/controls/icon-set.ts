import { setCustomTemplateLiteralTag } from "@spectrum-web-components/icons-workflow/src/custom-tag.js";
import * as icons from "@spectrum-web-components/icons-workflow/src/icons-s2.js";
import { html } from "lit";

type Draw = (options: { readonly hidden: boolean }) => unknown;

setCustomTemplateLiteralTag(html);

const ICONS: ReadonlyMap<string, Draw> = new Map(
  Object.entries(icons)
    .filter(([name]) => name.endsWith("Icon"))
    .map(([name, draw]) => [name.slice(0, -"Icon".length).toLowerCase(), draw as Draw]),
);

/** Case, hyphens and underscores in the name do not matter. */
export function drawIcon(name: string): unknown {
  return ICONS.get(name.replace(/[-_]/g, "").toLowerCase())?.({ hidden: true });
}
