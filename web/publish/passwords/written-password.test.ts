import { expect, test } from "vitest";
import { findWrittenPassword, passwordText } from "./written-password.ts";

const find = (source, language = "typescript", scripts = []) => findWrittenPassword({ source, language, scripts });
const IMPORT = "from tickpad import click_house, secret\n";

test.each([
  ['clickHouse(url, {\n user: "a",\n password:\n "hunter2" })', 4],
  ["/* it's\n */ clickHouse(url, { 'password': `hunter2` })", 2],
  ['const PW: string = "hunter2"\nconst password = PW;\nclickHouse(url, { password })', 1],
  ['const login = {\n pw: "hunter2" };\nclickHouse(url, { password: login.pw })', 2],
  ['const open = clickHouse;\noptions["password"] = given ?? ("hunter2");', 2],
  ['\nclickHouse("https://reader:hunter2@db.example")', 2],
  ['clickHouse("https://db.example/?password=hunter2")', 1],
  ['clickHouse(url, {\n // password: "hunter2",\n password: await secret("DB") })', 2],
  ['let = = "\nclickHouse(url, { password: "hunter2"', 2],
  [`${IMPORT}db = click_house(url,\n  password="hunter2")`, 3],
  [`${IMPORT}PW = 'hunter2'\ndb = click_house(url, **{"password": PW})`, 2],
  ['clickHouse(url).table("users", { types: { password: "String" } })\nlogin = { password: "hunter2" }', 2],
  [`${IMPORT}click_house(url, password="String")`, 2],
  ['import tickpad as tp\nclickhouse = tp.click_house(url, password="hunter2")', 2],
  ['from deephaven import clickhouse as ch\nch(f"https://reader:hunter2@{host}")', 2],
])("%j is refused at line %i", (source, line) => {
  const found = find(source, source.includes("import ") ? "python" : "typescript");
  expect(found).toMatchObject({ line, isRefused: true });
  expect(passwordText(found)).not.toContain("hunter2");
});

test.each([
  'clickHouse("http://localhost:8123", { password: await secret("DB"), database: "market" })',
  'const password = await secret("DB")\nconst name = "trades"\nclickHouse(url, { password, user: "reader" })',
  'clickHouse("http://localhost:8123", { user: "default", password: "" })',
  'const mode = "test"; clickHouse(url, { password: mode === "test" ? "" : await secret("DB") })',
  'clickHouse(url); ui.textField({ type: hidden ? "password" : "text" }); println(ok ? password : "none")',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: It is a script's text.
  "clickHouse(url); fetch(`https://a:${key}@example.com/?password=${key}`)",
  `${IMPORT}password = secret("DB")\nif not password: note = "none"\nclick_house(url, password=password, user="a")`,
  `${IMPORT}import os\nclick_house(url, password=os.environ["DB"])`,
  `${IMPORT}click_house(url).table("users", types={"password": "String"})`,
  'const kinds = { id: "long", password: "String" }; clickHouse(url).table("users", { types: kinds })',
])("%j has no password", (source) => {
  expect(find(source, source.includes("import ") ? "python" : "typescript")).toBeUndefined();
});

test("a password is found in an imported script", () => {
  const found = find('import { KEY } from "./login"; clickHouse(url, { password: KEY })', "typescript", [
    { name: "login", source: '\nexport const KEY = "hunter2";' },
  ]);
  expect(passwordText(found)).toMatch(/^login, line 2: .* Use await secret\("DB"\) in its place\.$/);
});

test.each([
  ['mqttTable(url, { password: "hunter2" }) // not clickHouse(url)', "typescript"],
  ['function clickHouse(sql) { return fetch("http://a:hunter2@db.example"); }\nclickHouse("SELECT 1")', "typescript"],
  ['def clickhouse(sql, password="hunter2"): ...\nclickhouse("SELECT 1")', "python"],
])("%j, which an earlier release took, is not refused", (source, language) => {
  expect(find(source, language)).toMatchObject({ line: 1, isRefused: false });
});
