import type { LibraryFunction, Overload } from "../library/definition.ts";

/** Each method's overloads, by its name. */
export type MethodTable = Readonly<Record<string, readonly Overload[]>>;

/** Given a class, these are its static methods. */
export function methodsOf(table: MethodTable, owner?: string): LibraryFunction[] {
  return Object.entries(table).map(([name, overloads]) => ({ name: owner ? `${owner}.${name}` : name, overloads }));
}
