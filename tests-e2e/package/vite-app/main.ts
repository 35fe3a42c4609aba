import { createRuntime, type Runtime } from "tickpad";

function show(id: string, value: unknown): void {
  document.getElementById(id)?.replaceChildren(String(value));
}

const runtime: Runtime = await createRuntime({ onLog: (line) => show("more", line) });
await runtime.run(`ticks = timeTable("PT0.1S")`);
setInterval(() => show("ticks", runtime.get("ticks").size), 50);

document.querySelector("button")?.addEventListener("click", () =>
  runtime.run(`
    const far = await runInWorker(() => timeTable("PT0.1S").view("X = i").head(3));
    while (far.size < 3) await sleep(50);
    const copy = await readParquet(await (await readArrow(await far.toArrow())).toParquet());
    println(copy.toColumns().X.join());`),
);

const PYTHON: string = `
def square(x: int) -> int:
    return x * x

print([row.Y for row in ticks.head(3).view("Y = square(i)").iter_tuple()])`;

document.querySelector("#python")?.addEventListener("click", () => runtime.run(PYTHON, { language: "python" }));
