/** Ids, classes and names that a script gives start with this on the page, so that none is ever one of the page's own. */
export const SCRIPT_PREFIX: string = "user-";

export function scriptName(name: string): string {
  return SCRIPT_PREFIX + name;
}
