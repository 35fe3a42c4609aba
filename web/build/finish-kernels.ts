// What follows the compiler in `npm run build:wasm`.

import { writeKernelTypes } from "./kernel-types.ts";
import { splitKernels } from "./split-kernels.ts";

writeKernelTypes();
splitKernels();
