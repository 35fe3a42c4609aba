/** The addresses of the scripts that the page fetches for the sandbox. `web/build/code-modules.ts` builds them. */
declare module "virtual:code-urls" {
  const urls: { readonly sandbox: string; readonly temporal: string; readonly [part: string]: string };
  export default urls;
}
