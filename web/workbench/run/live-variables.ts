import type { ScriptRun } from "../../shell/run/script-run.ts";
import type { VariableOutline } from "../../worker/protocol.ts";

/** A script in a long loop does not answer, and completion is not to wait for it. */
const PATIENCE_MS: number = 150;

/** An answer that is too late for its own question serves the next one. */
const lastAnswers: WeakMap<ScriptRun, readonly VariableOutline[]> = new WeakMap();

function keepAnswers(run: ScriptRun): void {
  if (!lastAnswers.has(run)) {
    lastAnswers.set(run, []);
    run.listen((message) => message.type === "variables" && lastAnswers.set(run, message.variables));
  }
}

function knownVariables(run: ScriptRun): VariableOutline[] {
  const shown = run.panels.filter(({ kind }) => kind === "table");
  const names = new Set(shown.map(({ name }) => name));
  return [...shown, ...(lastAnswers.get(run) ?? []).filter(({ name }) => !names.has(name))];
}

/** The runtime's variables. If it is busy or stopped, its last answer and the tables that have panels stand in. */
export function liveVariables(run: ScriptRun | null): Promise<readonly VariableOutline[]> {
  if (run === null || run.status === "stopped") {
    return Promise.resolve(run === null ? [] : knownVariables(run));
  }
  keepAnswers(run);
  return new Promise((resolve) => {
    const finish = (variables: readonly VariableOutline[]): void => {
      clearTimeout(timer);
      stopListening();
      resolve(variables);
    };
    const timer = setTimeout(() => finish(knownVariables(run)), PATIENCE_MS);
    const stopListening = run.listen((message) => message.type === "variables" && finish(message.variables));
    run.send({ type: "listVariables" });
  });
}
