import { openDatabaseStore } from "./database-store.ts";
import { FolderStore } from "./folder-store.ts";
import { MemoryStore } from "./memory-store.ts";
import type { TableStore } from "./table-store.ts";

/** The store that the option `store` of a runtime names. */
export function storeAt(place: string | undefined): TableStore {
  if (place === undefined) return new MemoryStore();
  return globalThis.process?.getBuiltinModule === undefined ? openDatabaseStore(place) : new FolderStore(place);
}
