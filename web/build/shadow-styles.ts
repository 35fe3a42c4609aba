// Embedded views live in shadow roots, which a style sheet of the document does not reach.
import { join } from "node:path";
import type { Plugin } from "vite";
import { ROOT } from "./root.ts";

const PREFIX: string = "\0";
/** Keeps Vite from taking the module for a style sheet. */
const SUFFIX: string = ".js";

/** Makes each import of a style sheet add its text to web/embed/styles.ts. */
export function shadowStyles(): Plugin {
  return {
    name: "tickpad:shadow-styles",
    enforce: "pre",
    async resolveId(source: string, importer: string | undefined): Promise<string | null> {
      const resolved = source.endsWith(".css") ? await this.resolve(source, importer) : null;
      return resolved && PREFIX + resolved.id + SUFFIX;
    },
    load(id: string): string | null {
      if (!id.startsWith(PREFIX) || !id.endsWith(`.css${SUFFIX}`)) return null;
      const [sheet, styles] = [`${id.slice(PREFIX.length, -SUFFIX.length)}?inline`, join(ROOT, "web/embed/styles.ts")];
      return `import text from ${JSON.stringify(sheet)}; import { addStyles } from ${JSON.stringify(styles)}; addStyles(text);`;
    },
    /** The page may use Spectrum's elements too, and a name can be defined only once. */
    transform(code: string, id: string): string | null {
      if (!id.includes("@spectrum-web-components") || !code.includes("customElements.define(")) return null;
      return code.replace(
        /(?:window\.)?customElements\.define\(/g,
        "((name, type) => customElements.get(name) || customElements.define(name, type))(",
      );
    },
  };
}
