/** The name of the meta element in which a page names the Pyodide distribution that Python's packages load from. */
export const PYODIDE_META: string = "tickpad-pyodide-url";

/** It is absolute, since a sandbox has no address of its own. `own` comes before the page's. */
export function pyodideUrlOfPage(own: string = ""): string | undefined {
  const given = own || document.querySelector<HTMLMetaElement>(`meta[name="${PYODIDE_META}"]`)?.content;
  return given ? (URL.canParse(given, document.baseURI) ? new URL(given, document.baseURI).href : given) : undefined;
}
