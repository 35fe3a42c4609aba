const PROTOCOLS: readonly string[] = ["http:", "https:", "mailto:"];

/** The address as the browser reads it, so that what is checked is what is followed. */
export function outsideAddress(href: string): string | null {
  const url = URL.canParse(href) ? new URL(href) : null;
  return url !== null && PROTOCOLS.includes(url.protocol) ? url.href : null;
}
