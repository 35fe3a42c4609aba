/** The addresses of the scripts that the page fetches for the sandbox. `web/build/code-modules.ts` builds them. */
declare module "virtual:code-urls" {
  const urls: Readonly<Record<"sandbox" | "temporal" | import("../engine/host.ts").LibraryName, string>>;
  export default urls;
}
