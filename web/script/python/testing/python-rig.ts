// Python takes seconds to start, so the tests of one file share a runtime, which each leaves as it found it.

import { afterAll, afterEach, beforeAll } from "vitest";
import { createRuntime } from "../../runtime.ts";

/** Python as it would stand in a file, from a template that is indented with its test. */
export function dedent(text) {
  const lines = text.replace(/^\n/, "").split("\n");
  const indent = Math.min(...lines.filter((line) => line.trim() !== "").map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent)).join("\n");
}

const CLEAR = `
for _name, _value in list(globals().items()):
    if type(_value).__name__.endswith("ListenerHandle"):
        _value.stop()
for _name in [*globals()]:
    if not _name.startswith("__"):
        globals().pop(_name)
`;

/** Call it at the top of a test file. A test must end its own threads, and keep its listeners' handles in globals. */
export function sharedPython(options = {}) {
  const lines = [];
  let runtime = null;
  const python = (source) => runtime.run(dedent(source), { language: "python" });
  beforeAll(async () => {
    const onLog = (line) => lines.push(line);
    runtime = await createRuntime({ clock: "manual", now: "2024-01-02T14:30:00Z", seed: 1, onLog, ...options });
  });
  afterEach(async () => {
    await python(CLEAR);
    lines.length = 0;
  });
  afterAll(() => runtime.close());
  return {
    lines,
    python,
    typescript: (source) => runtime.run(source),
    get: (name) => runtime.get(name),
    advance: (duration) => runtime.advance(duration),
    stats: () => runtime.stats(),
    /** The error that a script ends in. */
    failureOf: (source) =>
      python(source).then(
        () => Promise.reject(new Error("The script did not fail.")),
        (error) => error,
      ),
  };
}
