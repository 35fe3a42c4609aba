import { expect, test } from "vitest";
import { findScript } from "../../script/script-paths.ts";
import { gather } from "../gather.ts";

const gatherWith = (source, scripts = {}, others = []) =>
  gather(source, (path) => findScript(path, (name) => scripts[name]), others, "python");

const modules = (...names) => Object.fromEntries(names.map((name) => [name, ""]));

test.each([
  ["import os, a as b, pkg.one", ["a.py", "pkg/__init__.py", "pkg/one.py"]],
  ["from pkg import (\n  one as first,  # import a\n  value,\n)", ["pkg/__init__.py", "pkg/one.py"]],
  ["from a import *", ["a.py"]],
  ["def f():\n    if x: import a\nx = 1; from \\\n bare.two import y", ["a.py", "bare/two.py"]],
  ['importlib.import_module("bare.two")', ["bare/two.py"]],
  ['# import a\n"""\nimport a\n"""\nprint("so: import a", f"{d["x"]:>{n}} \'")\nimport pkg', ["pkg/__init__.py"]],
])("%j takes its modules along", async (source, names) => {
  const { scripts } = await gatherWith(source, modules("a.py", "pkg/__init__.py", "pkg/one.py", "bare/two.py"));
  expect(scripts.map(({ name }) => name)).toEqual(names);
});

test("imports are followed, also relative ones and in a circle", async () => {
  const scripts = {
    "pkg/__init__.py": "from . import one",
    "pkg/one.py": "from .sub.two import x\nimport pkg",
    "pkg/sub/two.py": 'from ..three import y\nt = read_csv("a.csv")',
    ...modules("pkg/three.py", "three.py", "computed.py"),
  };
  const gathered = await gatherWith("import pkg", scripts, ["computed.py"]);
  expect(gathered.scripts.map(({ name }) => name).sort()).toEqual(
    Object.keys(scripts)
      .filter((name) => name !== "three.py")
      .sort(),
  );
  expect(gathered.mentions).toEqual([{ name: "a.csv", isRead: true, file: "pkg/sub/two.py", line: 2 }]);
});

test("a module that cannot be read is an error, unlike one that is missing", async () => {
  await expect(gather("import a", () => Promise.reject(new Error("Twins")), [], "python")).rejects.toThrow("Twins");
});

test("a reader's name is followed through a constant, and one that is put together is noted", async () => {
  const { mentions, computed, secrets } = await gatherWith(`F: str = 'a.csv'
G = "b.csv"
def load(G): return read_csv(G)
read_csv(F, delimiter=";"); parquet.read(path=r"c\\n.parquet")
read_csv(f"data/{month}.csv")
read_csv("data/" + month)
read_csv(f"https://example.com/{month}.csv"); read_csv("https://example.com/a.csv")
print(f"{read_csv("caf\\u00e9.csv").size} {{rows}}", secret("KEY"))
os.environ["SET"] = os.environ["USER"] + os.getenv("HOST", "x")`);
  expect(mentions.filter(({ isRead }) => isRead).map(({ name, line }) => [name, line])).toEqual([
    ["a.csv", 4],
    ["c\\n.parquet", 4],
    ["café.csv", 8],
  ]);
  expect([computed.map(({ line }) => line), secrets]).toEqual([
    [5, 6],
    ["KEY", "USER", "HOST"],
  ]);
});

test("paths of steps and wheels count, and what the script only writes does not", async () => {
  const { mentions } = await gatherWith(`OUT = "out.csv"
write_csv(t, OUT); open("log.txt", mode="w"); open("notes.txt")
write_csv(t, "both.csv"); read_csv("both.csv")
Path(__file__).parent / "data" / "a.csv"; os.path.join("data", "b.csv")
os.system("pip install lib/a-1-py3-none-any.whl")`);
  const names = new Set(mentions.map(({ name }) => name).filter((name) => /^\S+\.\w+$/.test(name)));
  expect([...names].join(" ")).toBe("notes.txt both.csv a.csv data/a.csv b.csv data/b.csv lib/a-1-py3-none-any.whl");
  expect(mentions.filter(({ isRead }) => isRead)).toEqual([]);
});

test.each(['"never closed', "f'{a", "'''\\", ")]} import", "from import", "\0 \ud800"])(
  "the broken text %j is left to Python",
  async (source) => expect((await gatherWith(source)).scripts).toEqual([]),
);
