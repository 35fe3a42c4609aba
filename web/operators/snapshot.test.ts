import { expect, test } from "vitest";
import { expectRows, forEachHistory } from "./testing/property.ts";

test("a snapshot keeps the rows of its moment, whatever the source does later", () =>
  forEachHistory("snapshot", {}, ({ feeds: [feed] }) => {
    let earlier = { table: feed.table.snapshot(), rows: feed.rows };
    return (_cycle, place) => {
      expect(earlier.table.isRefreshing()).toBe(false);
      expectRows(earlier.table.toRows(), earlier.rows, place);
      earlier = { table: feed.table.snapshot(), rows: feed.rows };
    };
  }));
