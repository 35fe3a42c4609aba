declare module "virtual:thread-code" {
  /** `thread-main.ts` and all that it imports, as one classic script. */
  const code: string;
  export default code;
}
