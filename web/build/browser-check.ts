import type { Plugin } from "vite";
import { bundleScript } from "./bundle-script.ts";

/** Puts the check for missing features ahead of the page's modules. Vite itself bundles no classic script. */
export function browserCheck(): Plugin {
  let path = "";
  return {
    name: "tickpad:browser-check",
    apply: "build",
    async buildStart(): Promise<void> {
      const source = await bundleScript("browser-check", true);
      path = this.getFileName(this.emitFile({ type: "asset", name: "browser-check.js", source }));
    },
    transformIndexHtml: (html: string): string =>
      html.replace('<script type="module"', (tag) => `<script defer src="./${path}"></script>\n    ${tag}`),
  };
}
