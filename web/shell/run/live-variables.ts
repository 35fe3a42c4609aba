import type { VariableOutline } from "../../worker/protocol.ts";
import type { ScriptRun } from "./script-run.ts";

/** A script in a long loop does not answer, and completion is not to wait for it. */
const PATIENCE_MS: number = 150;

/** The runtime's variables. If it is busy or stopped, the tables that have panels stand in. */
export function liveVariables(run: ScriptRun | null): Promise<readonly VariableOutline[]> {
  const shown = run?.panels.filter(({ kind }) => kind === "table") ?? [];
  if (run === null || run.status === "stopped") {
    return Promise.resolve(shown);
  }
  return new Promise((resolve) => {
    const finish = (variables: readonly VariableOutline[]): void => {
      clearTimeout(timer);
      stopListening();
      resolve(variables);
    };
    const timer = setTimeout(() => finish(shown), PATIENCE_MS);
    const stopListening = run.listen((message) => message.type === "variables" && finish(message.variables));
    run.send({ type: "listVariables" });
  });
}
