// Every test starts with the lazy parts loaded, as a library runtime does. tests-e2e/parts.spec.ts tests their loading.

import { loadAllParts } from "../../engine/lazy-part.ts";
import "../runtime.ts";

await loadAllParts();
