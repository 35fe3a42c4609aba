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

test("a reader's name is followed through a constant, and one that is put together is noted", async () => {
  const { mentions, computed } = await gatherWith(`const F = "a.csv", G = "b.csv", HOST = "https://example.com";
    readCsv(F); [].map((G) => readCsv(G));
    readCsv(\`data/\${m}.csv\`);
    readJson([m + ".json"]);
    readCsv(\`\${HOST}/a.csv\`); readCsv("https://" + m + "/a.csv"); readCsv(bytes);`);
  expect(mentions.filter(({ isRead }) => isRead)).toMatchObject([{ name: "a.csv", line: 2 }]);
  expect(computed.map(({ line }) => line)).toEqual([3, 4]);
});

test.each([
  ['import { one, Shape, unused } from "./all"; one', undefined],
  ['export { Shape } from "./all"; import * as all from "./all"; import made from "./a"; made(all)', undefined],
  ['import { onee } from "./all"; onee', 'Line 1: "all" has no export named onee. Did you mean "one"?'],
  ['import made from "./all"; made', 'Line 1: "all" has no default export.'],
  ['export { own } from "./a"', 'Line 1: "a" has no export named own. Declare it there with export const own.'],
])("the names that %j imports are checked", async (source, message) => {
  const a = "export const one = 1; const own = 2; export interface Shape {} export default () => {};";
  expect((await gatherWith(source, { a, all: 'export * from "./a";' })).unexported?.message).toBe(message);
});
