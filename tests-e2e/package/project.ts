import { type ChildProcess, type SpawnSyncReturns, spawn, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";

const ADDRESS: RegExp = /http:\/\/127\.0\.0\.1:\d+\//;

/** Without the tools that npm put on the path for this repository, which would hide a missing one. */
const ENVIRONMENT: NodeJS.ProcessEnv = {
  ...process.env,
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.endsWith(join("node_modules", ".bin")))
    .join(delimiter),
  FORCE_COLOR: undefined,
  NO_COLOR: "1",
};

/** A folder outside the repository, in which commands run as a user's would. */
export class Project {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** A new project that has installed these packages and no others. */
  static create(folder: string, ...packages: string[]): Project {
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
    const project = new Project(folder);
    project.run("npm", "install", "--no-audit", "--no-fund", ...packages);
    return project;
  }

  /** Adds the files of a folder that lies beside this one. */
  copy(template: string): void {
    cpSync(new URL(template, import.meta.url), this.folder, { recursive: true });
  }

  attempt(command: string, ...args: string[]): SpawnSyncReturns<string> {
    return spawnSync(command, args, { cwd: this.folder, env: ENVIRONMENT, encoding: "utf8" });
  }

  /** Gives what the command printed, or throws with it. */
  run(command: string, ...args: string[]): string {
    const { status, stdout, stderr, error } = this.attempt(command, ...args);
    if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed.\n${stdout}${stderr}`, { cause: error });
    return stdout;
  }

  /** Runs an installed command that serves, for as long as `visit` takes with the address that it prints. */
  async serve(command: readonly string[], visit: (url: string) => Promise<void>): Promise<void> {
    // In a group of its own, since npx does not pass a signal on.
    const server = spawn("npx", ["--no", "--", ...command], { cwd: this.folder, env: ENVIRONMENT, detached: true });
    try {
      await visit(await addressOf(server));
    } finally {
      if (server.pid !== undefined && server.exitCode === null) process.kill(-server.pid);
    }
  }
}

function addressOf(server: ChildProcess): Promise<string> {
  let output = "";
  return new Promise((resolve, reject) => {
    const read = (chunk: Buffer): void => {
      output += chunk;
      const url = ADDRESS.exec(output)?.[0];
      if (url !== undefined) resolve(url);
    };
    server.stdout?.on("data", read);
    server.stderr?.on("data", read);
    server.on("close", () => reject(new Error(`The server ended without an address.\n${output}`)));
  });
}
