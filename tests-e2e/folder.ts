import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type SiteServer, serveSite } from "../web/cli/site-server.ts";
import { test as base } from "./workbench.ts";

export const COMMAND: string = fileURLToPath(new URL("../dist/lib/cli.js", import.meta.url));

/** A user's folder, with the built command and a plain static server. */
export class Folder {
  readonly path: string = mkdtempSync(join(tmpdir(), "tickpad-folder-"));
  #server: SiteServer | undefined;

  at(name: string): string {
    return join(this.path, name);
  }

  write(files: Readonly<Record<string, string | Uint8Array>>): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.at(name)), { recursive: true });
      writeFileSync(this.at(name), content);
    }
  }

  tickpad(...args: string[]): SpawnSyncReturns<string> {
    return spawnSync(process.execPath, [COMMAND, ...args], {
      cwd: this.path,
      encoding: "utf8",
      env: { ...process.env, FORCE_COLOR: undefined },
    });
  }

  async url(name: string): Promise<string> {
    this.#server ??= await serveSite(this.path, 0);
    return this.#server.url + name;
  }

  async remove(): Promise<void> {
    await this.#server?.close();
    rmSync(this.path, { recursive: true });
  }
}

export const test = base.extend<{ folder: Folder }>({
  folder: async ({ workbench: _ }, use): Promise<void> => {
    const folder = new Folder();
    await use(folder);
    await folder.remove();
  },
});
