import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

/** `package.json` lists it as restricted, so VS Code hides an untrusted workspace's value. */
export const PATH_SETTING = "sygus.server.path";

const VERSION_WAIT_MS = 20_000;

/** The server to run: the user's choice, or else the bundled one, or else the one on the `PATH`. */
export function chooseProgram(extensionFolder: string): string {
  const chosen = vscode.workspace.getConfiguration().get<unknown>(PATH_SETTING);
  if (typeof chosen === "string" && chosen.trim() !== "") return chosen.trim();
  const name = process.platform === "win32" ? "sygus.exe" : "sygus";
  const bundled = path.join(extensionFolder, "server", name);
  return existsSync(bundled) ? bundled : name;
}

/** Why `program` cannot be the server, or nothing if it can. */
export async function findFault(program: string, cwd: string): Promise<string | undefined> {
  try {
    const options = { cwd, timeout: VERSION_WAIT_MS };
    const { stdout } = await promisify(execFile)(program, ["--version"], options);
    return stdout.startsWith("sygus ") ? undefined : "is some other program";
  } catch (error) {
    const { code, stderr } = error as { code?: unknown; stderr?: string };
    if (code === "ENOENT") return "was not found";
    if (code === "EACCES") return "is not executable";
    const complaint = stderr?.trim().split("\n")[0];
    return complaint ? `does not run (${complaint})` : "does not run";
  }
}
