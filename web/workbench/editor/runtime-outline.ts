import type { ScriptRun } from "../../shell/run/script-run.ts";
import { liveVariables } from "../run/live-variables.ts";
import type { RuntimeOutline } from "./checker/protocol.ts";

export async function runtimeOutlineOf(run: ScriptRun | null): Promise<RuntimeOutline> {
  const variables = await liveVariables(run);
  // Read afterwards, so that the texts account for every variable.
  return {
    variables: variables.map(({ name, columns }) => ({ name, columns })),
    texts: [...(run?.texts ?? [])],
  };
}
