import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";

export const CHECKOUT = path.resolve(import.meta.dirname, "../..");
const ENTRY = path.join(CHECKOUT, ".tools/code-server/node_modules/code-server/out/node/entry.js");

const run = promisify(execFile);

/** Only what keeps the workbench quiet and predictable. No search ends by its time limit. */
const USER_SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "workbench.startupEditor": "none",
  "workbench.editor.enablePreview": false,
  "security.workspace.trust.startupPrompt": "never",
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "editor.find.seedSearchStringFromSelection": "never",
  "editor.stickyScroll.enabled": false,
  "sygus.timeout": 0,
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
};

export function fromXtask(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set: run \`cargo xtask test --vscode\``);
  return value;
}

/** A fresh VS Code profile in a temporary folder, with the `.vsix` installed, on the loopback. */
export class CodeServer {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), "sygus-vscode-")));
  private readonly children: ChildProcess[] = [];
  private readonly env = {
    ...process.env,
    EXTENSIONS_GALLERY: "{}",
    XDG_CONFIG_HOME: this.root,
    XDG_DATA_HOME: this.root,
    // The package must find its own Z3.
    LD_LIBRARY_PATH: undefined,
  };

  async install(): Promise<void> {
    const flags = [...this.profile("installer"), "--install-extension", fromXtask("SYGUS_VSIX")];
    await run(process.execPath, [ENTRY, ...flags], { env: this.env });
  }

  /** Starts an instance that trusts every folder or none, and returns its address. */
  serve(trusting: boolean): Promise<URL> {
    const flags = [
      ...this.profile(`instance-${this.children.length}`),
      ...["--bind-addr", "127.0.0.1:0", "--auth", "none"],
      ...["--disable-telemetry", "--disable-update-check", "--disable-proxy"],
      ...(trusting ? ["--disable-workspace-trust"] : []),
    ];
    const child = spawn(process.execPath, [ENTRY, ...flags], { env: this.env, detached: true });
    this.children.push(child);
    return new Promise((resolve, reject) => {
      let output = "";
      const read = (chunk: Buffer) => {
        output += chunk.toString();
        const address = /listening on (http:\/\/127\.0\.0\.1:\d+\/)/.exec(output)?.[1];
        if (address) resolve(new URL(address));
      };
      child.stdout.on("data", read);
      child.stderr.on("data", read);
      child.on("exit", () => {
        reject(new Error(`code-server stopped:\n${output}`));
      });
    });
  }

  /** The binary inside the installed extension. */
  get binary(): string {
    const extensions = path.join(this.root, "extensions");
    const folder = fs.readdirSync(extensions).find((name) => name.startsWith("sygus."));
    if (!folder) throw new Error("the extension is not installed");
    return path.join(extensions, folder, "server/sygus");
  }

  /** The ids of that binary's processes, by their role. */
  async processes(): Promise<{ servers: number[]; jobs: number[] }> {
    const { stdout } = await run("ps", ["-A", "-ww", "-o", "pid=,args="]);
    const binary = this.binary;
    const lines = stdout.split("\n").filter((line) => line.includes(binary));
    const ids = (server: boolean) =>
      lines.filter((line) => line.endsWith(" lsp") === server).map((line) => parseInt(line));
    return { servers: ids(true), jobs: ids(false) };
  }

  async dispose(): Promise<void> {
    for (const child of this.children) {
      if (child.pid === undefined || child.exitCode !== null || child.signalCode) continue;
      // The whole group, so that no extension host is left waiting for its window.
      process.kill(-child.pid, "SIGKILL");
      await once(child, "exit");
    }
    fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }

  private profile(name: string): string[] {
    const data = path.join(this.root, name);
    fs.mkdirSync(path.join(data, "User"), { recursive: true });
    fs.writeFileSync(path.join(data, "User/settings.json"), JSON.stringify(USER_SETTINGS));
    return ["--user-data-dir", data, "--extensions-dir", path.join(this.root, "extensions")];
  }
}
