import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const PAGE = readFileSync(new URL("../../../../docs/python.md", import.meta.url), "utf8");

/** What each public module lists in `__all__`, with the parameters of functions and the members of classes. */
const LISTING = `
import annotationlib, importlib, inspect, pkgutil, tickpad

def parameters(value):
    try:
        found = inspect.signature(value, annotation_format=annotationlib.Format.FORWARDREF).parameters.values()
    except (TypeError, ValueError):
        return ""
    return "(" + ", ".join(str(each.replace(annotation=each.empty)) for each in found if each.name != "self") + ")"

def is_own(value):
    return str(getattr(value, "__module__", "")).startswith("tickpad")

def describe(name, value, seen):
    if not isinstance(value, type):
        return [name + (parameters(value) if inspect.isroutine(value) else "")]
    if value in seen:
        return [name]
    seen.add(value)
    own = {key: each for base in value.__mro__[::-1] if is_own(base) for key, each in vars(base).items() if key[0] != "_"}
    members = [line for key in sorted(own) for line in describe(f"{name}.{key}", own[key], seen)]
    return [name + (parameters(value.__init__) if inspect.isfunction(value.__init__) else ""), *members]

def modules_in(package):
    yield package
    for found in pkgutil.iter_modules(getattr(package, "__path__", [])):
        if found.name[0] != "_":
            yield from modules_in(importlib.import_module(f"{package.__name__}.{found.name}"))

listing, seen = [], set()
for module in modules_in(tickpad):
    names = sorted(module.__all__)
    listing += ["", module.__name__, *("  " + line for name in names for line in describe(name, getattr(module, name), seen))]
`;

export function checkManual({ python, get, advance, lines }) {
  test("the manual's examples run, and their tables fill", async () => {
    const blocks = Array.from(PAGE.matchAll(/^```python run\n(.*?)^```/gms), ([, block]) => block);
    await python(blocks.join("\n").replace("while True", "for _ in range(30)"));
    await advance("PT7S");
    expect([get("totals").size, get("latest").size, get("orders").toColumns().Total]).toEqual([2, 3, [10, null, null]]);
    expect(lines.slice(0, 3)).toEqual(["0 [0]", "1 []", "2 [2]"]);
  });

  test("a star import gives only a module's own names", async () => {
    await python(`
      from datetime import datetime
      from deephaven.time import *
      result = [datetime(2024, 1, 2).year, "to_j_instant" in globals(), "SECOND" in globals()]`);
    expect(get("result")).toEqual([2024, true, false]);
  });

  test("the package's public names are those of the snapshot", async () => {
    await python(LISTING);
    const text = `${get("listing").slice(1).join("\n")}\n`.replace(/ at 0x\w+/g, "");
    await expect(text).toMatchFileSnapshot("./public-api.txt");
  });
}
