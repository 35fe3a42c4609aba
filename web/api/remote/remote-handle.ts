// The link between a script's remote table and its query. It loads nothing, so that anything can ask what a value is.

import type { Relation } from "../../remote/relation/relation.ts";
import type { Connection } from "../../remote/server/connection.ts";
import type { Dialect } from "../../remote/sql/dialect.ts";

export interface RemoteLink {
  readonly connection: Connection;
  readonly dialect: Dialect;
  readonly relation: Relation;
}

export const remoteLinks: WeakMap<object, RemoteLink> = new WeakMap();

export function remoteLinkOf(value: unknown): RemoteLink | undefined {
  return remoteLinks.get(value as object);
}
