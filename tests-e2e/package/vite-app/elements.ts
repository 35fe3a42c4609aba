import "tickpad/elements";
import { createRuntime, type Runtime } from "tickpad";

const runtime: Runtime = await createRuntime();
await runtime.run(`ticks = timeTable("PT0.1S").tail(3)`);
for (const view of document.querySelectorAll("tickpad-view")) view.value = runtime.get("ticks");
