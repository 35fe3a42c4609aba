import { property } from "./testing/property.ts";

property("reverse", { query: (t) => t.reverse(), model: (rows) => rows.toReversed() });
