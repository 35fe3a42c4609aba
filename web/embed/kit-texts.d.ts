/** The sandbox's code and kernels in lazy chunks, the kernels in base 64. `web/build/kit.ts` builds them. */
declare module "virtual:kit-texts" {
  const loaders: Readonly<Record<string, () => Promise<{ default: string }>>>;
  export default loaders;
}
