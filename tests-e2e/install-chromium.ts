// Lets the test command install a browser while it builds.

import { ensureChromium } from "./chromium.ts";

ensureChromium();
