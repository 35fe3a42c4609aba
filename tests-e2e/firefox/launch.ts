import { type Browser, launch } from "puppeteer-core";

/** Beyond Puppeteer's own settings, these keep Firefox from updating, reporting or fetching by itself. */
const QUIET: Readonly<Record<string, string | boolean>> = {
  "app.normandy.enabled": false,
  "app.update.auto": false,
  "browser.region.network.url": "",
  "browser.region.update.enabled": false,
  "browser.topsites.contile.enabled": false,
  "datareporting.usage.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.blocklist.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "messaging-system.rsexperimentloader.enabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disablePrefetch": true,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "toolkit.telemetry.enabled": false,
  "toolkit.telemetry.server": "",
  "toolkit.telemetry.unified": false,
};

/** An ordinary Firefox with a new profile, driven over WebDriver BiDi. */
export function launchFirefox(): Promise<Browser> {
  return launch({
    browser: "firefox",
    executablePath: process.env.TICKPAD_FIREFOX,
    defaultViewport: { width: 1440, height: 900 },
    // Without this variable, a release build ignores services.settings.server.
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
    // The last lets a test read the clipboard without a prompt.
    extraPrefsFirefox: { ...QUIET, "dom.events.testing.asyncClipboard": true },
  });
}
