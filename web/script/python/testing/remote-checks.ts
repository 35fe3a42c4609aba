import { expect, onTestFinished, test } from "vitest";
import { remoteLinkOf } from "../../../api/remote/remote-handle.ts";
import { blockFor, startFakeClickHouse } from "../../../remote/testing/fake-server.ts";

export function checkRemote({ python, failureOf, get }) {
  test("a remote table takes Python's arguments, blocks for its rows, and is refused in Python's words", async () => {
    const server = await startFakeClickHouse({ Id: "Int32" }, (query, response) =>
      response.end(blockFor(query, [query.includes("count(") ? "Int64" : "Int32"], [[7]])),
    );
    onTestFinished(server.close);
    await python(`
      from tickpad import click_house
      db = click_house("${server.url}", password="hunter2", timeout_ms=5000)
      def above(least):
          return db.query("SELECT {my_id:Nullable(Int64)}", {"my_id": None}).where(["Id > least"])
      remote = above(12345)
      result = [remote.count(), next(remote.fetch().iter_tuple()).Id, remote.column_names, hasattr(remote, "size")]
      shown = repr([db, remote, vars(db)])`);
    expect(get("result")).toEqual([7, 7, ["Id"], false]);
    expect(remoteLinkOf(get("remote"))).toBeDefined();
    expect(get("remote").toSql()).toMatch(/CAST\(NULL AS Nullable\(Int64\)\).*12345/s);
    expect(get("shown")).not.toContain("hunter2");
    expect((await failureOf('remote.fetch().natural_join(remote, "Id")')).message).toMatch(/RemoteTable.*table\.fetch/);
    for (const [call, name] of [
      ["remove_blink()", "remove_blink"],
      ["to_string()", "to_string"],
    ]) {
      expect((await failureOf(`\n\nremote.${call}`)).message).toBe(
        `Line 2: DHError: ${name} cannot run on ClickHouse. Fetch first, and do it on the result: table.fetch(). If that is too large, write this step in SQL, with db.query.`,
      );
    }
  });
}
