/** Where the site serves `sandbox-main.ts`, bundled into one file. `vite.config.ts` provides it. */
declare module "virtual:sandbox-code-url" {
  const url: string;
  export default url;
}
