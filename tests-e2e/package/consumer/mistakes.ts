// The compiler fails on any of these lines that it finds no fault with.

import { createRuntime, type PartitionedTable, type ScriptError } from "tickpad";

// @ts-expect-error There is no such clock.
const runtime = await createRuntime({ clock: "fast" });
// @ts-expect-error It is lastBy.
runtime.get("t").last_by("X");
// @ts-expect-error The size is a property.
runtime.get("t").size();
// @ts-expect-error A count is a number.
runtime.get("t").head("5");
// @ts-expect-error Text is no aggregation.
runtime.get("t").aggBy("X");
// @ts-expect-error A duration has no such form.
await runtime.advance({ soon: true });
// @ts-expect-error The engine's nodes are not public.
runtime.get<PartitionedTable>("p").nodes;
// @ts-expect-error Nor is this.
runtime.get<ScriptError>("error").run;
