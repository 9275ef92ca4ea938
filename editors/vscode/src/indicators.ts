import * as vscode from "vscode";
import { isBusy, type State, type Status } from "./protocol";

interface Look {
  icon: string;
  /** What a click does. */
  command: string;
  hint: string;
  background?: "error" | "warning";
}

const CANCEL = { command: "sygus.editor.cancel", hint: "Click to cancel" };
const DETAILS = { command: "sygus.editor.showPanel", hint: "Click to show the Synthesis panel" };

const LOOKS: Record<State | "stopped", Look> = {
  idle: { icon: "play", command: "sygus.editor.synthesize", hint: "Click to synthesize" },
  queued: { icon: "clock", ...CANCEL },
  running: { icon: "loading~spin", ...CANCEL },
  solved: { icon: "pass", ...DETAILS },
  infeasible: { icon: "error", background: "error", ...DETAILS },
  unknown: { icon: "question", background: "warning", ...DETAILS },
  stopped: {
    icon: "debug-disconnect",
    background: "error",
    command: "sygus.editor.restartServer",
    hint: "Click to restart the server",
  },
};

const TEXT_WIDTH = 60;

/**
 * The status-bar item, and the context keys behind menus and keys. They show only what the server
 * sent with the marks, so they cannot disagree with them.
 */
export class Indicators {
  private readonly item = vscode.window.createStatusBarItem("job", vscode.StatusBarAlignment.Left);
  /** Of the documents that are not idle. */
  private readonly statuses = new Map<string, Status>();
  private readonly contexts = new Map<string, string>();
  private subject?: string;
  private serverAlive = true;

  constructor() {
    this.item.name = "SyGuS";
  }

  select(uri: string | undefined): void {
    this.subject = uri;
    this.render();
  }

  update(status: Status): void {
    if (status.state === "idle") this.statuses.delete(status.uri);
    else this.statuses.set(status.uri, status);
    this.render();
  }

  /** Forgets every status, and returns them. */
  reset(serverAlive: boolean): Status[] {
    const forgotten = [...this.statuses.values()];
    this.statuses.clear();
    this.serverAlive = serverAlive;
    this.render();
    return forgotten;
  }

  dispose(): void {
    this.item.dispose();
  }

  private render(): void {
    const status = this.subject ? this.statuses.get(this.subject) : undefined;
    const state = status?.state ?? "idle";
    const busy = [...this.statuses.values()].filter((each) => isBusy(each.state));
    // Not URIs: in a remote window, the menus know a file by another scheme than we do.
    const busyPaths = busy
      .map(({ uri }) => vscode.Uri.parse(uri))
      .flatMap((uri) => [uri.fsPath, uri.path]);
    this.setContext("sygus.state", this.subject && state);
    this.setContext("sygus.busy", isBusy(state));
    this.setContext("sygus.busyPaths", busyPaths);

    if (!this.subject) this.item.hide();
    else if (this.serverAlive) this.show(LOOKS[state], status?.text);
    else this.show(LOOKS.stopped, "server stopped");
  }

  private show({ icon, command, hint, background }: Look, text = ""): void {
    const label = text ? `SyGuS: ${text}` : "SyGuS";
    const short = label.length > TEXT_WIDTH ? `${label.slice(0, TEXT_WIDTH - 1)}…` : label;
    // A reason may quote the file, where `$(name)` is not an icon.
    this.item.text = `$(${icon}) ${short.replaceAll("$(", "\\$(")}`;
    this.item.tooltip = text ? `${text}\n${hint}` : hint;
    this.item.command = command;
    this.item.backgroundColor =
      background && new vscode.ThemeColor(`statusBarItem.${background}Background`);
    this.item.show();
  }

  private setContext(key: string, value: unknown): void {
    const encoded = JSON.stringify(value ?? null);
    if (this.contexts.get(key) === encoded) return;
    this.contexts.set(key, encoded);
    void vscode.commands.executeCommand("setContext", key, value);
  }
}
