import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import manifest from "../../package.json" with { type: "json" };
import { ensureChromium } from "../chromium.ts";
import { Project } from "./project.ts";

function install(root: string): void {
  const clone = new Project(join(root, "clone"));
  new Project(root).run("git", "clone", fileURLToPath(new URL("../..", import.meta.url)), clone.folder);
  console.log("Installing the last commit from a git URL.");
  Project.create(join(root, "git"), `git+${pathToFileURL(clone.folder)}`);
  console.log("Packing it, and installing the file.");
  clone.run("npm", "run", "setup");
  clone.run("npm", "pack", "--pack-destination", root);
  const packed = join(root, readdirSync(root).find((name) => name.endsWith(".tgz")) ?? "");
  Project.create(join(root, "pack"), packed);
  Project.create(join(root, "vite"), packed, `vite@${manifest.devDependencies.vite}`);
}

/** Makes the projects "git", "pack" and "vite" in a folder that it names in the environment. */
export default function globalSetup(): () => void {
  process.env.TICKPAD_CHROMIUM = ensureChromium();
  const root = mkdtempSync(join(tmpdir(), "tickpad-package-"));
  const remove = (): void => rmSync(root, { recursive: true });
  try {
    install(root);
  } catch (error) {
    remove();
    throw error;
  }
  process.env.TICKPAD_PROJECTS = root;
  return remove;
}
