import { ensureProgram, installWithApt, onPath } from "../program-setup.ts";
import { serveTestSite } from "../test-site.ts";

export default function globalSetup(): Promise<() => Promise<void>> {
  process.env.TICKPAD_FIREFOX = ensureProgram({
    name: "Firefox",
    setting: "TICKPAD_FIREFOX",
    paths: [...onPath("firefox-esr", "firefox"), "/Applications/Firefox.app/Contents/MacOS/firefox"],
    // Playwright's own download is a patched Firefox, and not the one that people use.
    installers: [(): boolean => installWithApt("firefox-esr")],
  });
  return serveTestSite();
}
