// What stands between a script and the user's files, scripts, tables, secrets and downloads. It loads when a script first asks for one.

import { saveInBrowser } from "../../script/save-in-browser.ts";
import { DownloadGate } from "../../shell/run/download-gate.ts";
import type { PageServices } from "../../shell/run/host-requests.ts";
import type { Questions } from "../../shell/run/questions.ts";
import type { OpenScript } from "../workspace/open-script.ts";
import { TableShelf } from "../workspace/table-shelf.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { FileGate } from "./file-gate.ts";
import { ImportGate } from "./import-gate.ts";
import { SecretGate } from "./secret-gate.ts";
import { TableGate } from "./table-gate.ts";

export type Gates = Omit<PageServices, "libraryCode">;

export function gatedServices(workspace: Workspace, script: OpenScript, questions: Questions): Gates {
  const files = new FileGate(workspace.files, script, questions);
  const scripts = new ImportGate(workspace.scripts, script, questions);
  const tables = new TableGate(TableShelf.of(workspace), script, questions);
  const secrets = new SecretGate(workspace.secrets, script, questions);
  const downloads = new DownloadGate(script.untrustedSource, questions, saveInBrowser);
  return {
    readFile: (name) => files.read(name),
    readScript: (path) => scripts.read(path),
    store: (name, call) => tables.serve(name, call),
    secret: (name) => secrets.read(name),
    saveFile: (name, content) => downloads.download(name, content),
  };
}
