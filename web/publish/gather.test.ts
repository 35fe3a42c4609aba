import { expect, test } from "vitest";
import { findScript } from "../script/script-paths.ts";
import { gather } from "./gather.ts";

const gatherWith = (source, scripts = {}) => gather(source, (path) => findScript(path, (name) => scripts[name]));

test("a file's name may have a colon, and only what a reader would fetch is an address", async () => {
  const { mentions } = await gatherWith(
    'readCsv(["log-2024-01-01T10:30.csv", "https://example.com/a.csv", "data:,A"])',
  );
  expect(mentions).toEqual([{ name: "log-2024-01-01T10:30.csv", isRead: true, file: undefined, line: 1 }]);
});

test("a circle is found also where import() reaches into it first, and import() itself closes none", async () => {
  const scripts = { a: 'import "./b"; import "./c";', b: 'export const f = () => import("./c");', c: 'import "./a";' };
  await expect(gatherWith('import "./a";', scripts)).rejects.toThrow("c, line 1: These scripts import one another");
  const gathered = await gatherWith('import "./a";', { ...scripts, a: 'import "./b";' });
  expect(gathered.scripts.map(({ name }) => name)).toEqual(["a", "b", "c"]);
});
