import { ensureChromium } from "./chromium.ts";
import { serveTestSite } from "./test-site.ts";

export default function globalSetup(): Promise<() => Promise<void>> {
  process.env.TICKPAD_CHROMIUM = ensureChromium();
  return serveTestSite();
}
