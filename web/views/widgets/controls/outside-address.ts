import type { Plain } from "../../../models/widget-data.ts";
import { propText, wrongProp } from "./props.ts";

const PROTOCOLS: readonly string[] = ["http:", "https:", "mailto:"];

/** The address as the browser reads it, so that what is checked is what is followed. */
export function outsideAddress(href: string): string | null {
  const url = URL.canParse(href) ? new URL(href) : null;
  return url !== null && PROTOCOLS.includes(url.protocol) ? url.href : null;
}

/** Without "opener", and without those that make the browser fetch. */
const RELATIONS: readonly string[] =
  "alternate author bookmark external help license me next nofollow noopener noreferrer prev search sponsored tag ugc".split(
    " ",
  );

export function relationsOf(rel: Plain | undefined): string {
  const words = propText(rel).toLowerCase().match(/\S+/g) ?? [];
  const refused = words.find((word) => !RELATIONS.includes(word));
  if (refused !== undefined) throw wrongProp("rel", refused, `among ${RELATIONS.join(", ")}`);
  return [...new Set([...words, "noopener", "noreferrer"])].join(" ");
}
