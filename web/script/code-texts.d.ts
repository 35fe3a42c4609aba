/** Self-contained scripts as text, each in a lazy chunk of its own. `web/build/code-modules.ts` builds them. */
declare module "virtual:code-texts" {
  const loaders: Readonly<
    Record<"thread" | import("../engine/host.ts").LibraryName, () => Promise<{ default: string }>>
  >;
  export default loaders;
}
