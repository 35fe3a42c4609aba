import { expect, test } from "vitest";
import { KeySelection } from "./key-selection.ts";

test("a single selection takes one key at most", () => {
  const receive = (props) => () =>
    new KeySelection({ call() {}, refresh() {} }).receive({ selectionMode: "SINGLE", ...props }, false);
  expect(receive({ selectedKeys: ["a"] })).not.toThrow();
  expect(receive({ selectedKeys: ["a", "b"] })).toThrow("selectedKeys must be one key at most");
  expect(receive({ defaultSelectedKeys: "all" })).toThrow("defaultSelectedKeys must be one key at most");
});
