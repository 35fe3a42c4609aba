// What stands between a script and the user's files, secrets and downloads. It loads when a script first asks for one.

import { saveInBrowser } from "../../script/save-in-browser.ts";
import type { OpenScript } from "../workspace/open-script.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { DownloadGate } from "./download-gate.ts";
import { FileGate } from "./file-gate.ts";
import type { PageServices } from "./host-requests.ts";
import type { Questions } from "./questions.ts";
import { SecretGate } from "./secret-gate.ts";

export function gatedServices(workspace: Workspace, script: OpenScript, questions: Questions): PageServices {
  const files = new FileGate(workspace.files, script, questions);
  const secrets = new SecretGate(workspace.secrets, script, questions);
  const downloads = new DownloadGate(script.untrustedSource, questions, saveInBrowser);
  return {
    readFile: (name) => files.read(name),
    secret: (name) => secrets.read(name),
    saveFile: (name, content) => downloads.download(name, content),
  };
}
