import * as vscode from "vscode";

import type { DocumentEvent, DocumentStatus } from "./events";
import { Feed } from "./feed";
import type { Action, Request } from "./messages";
import { PanelModel } from "./model";
import { pageHtml } from "./page";

export type { DocumentEvent, DocumentStatus } from "./events";

/** The only commands that the page can run. */
const COMMANDS: Record<Action, string> = {
  synthesize: "sygus.synthesize",
  cancel: "sygus.cancel",
  insert: "sygus.insert",
};

/** The Synthesis panel. It records every job, whether or not it is open. */
export class SynthesisPanel implements vscode.Disposable {
  private readonly model = new PanelModel();
  private readonly feed = new Feed(
    this.model,
    (update) => void this.panel?.webview.postMessage(update),
  );
  private panel: vscode.WebviewPanel | undefined;

  constructor(private readonly context: vscode.ExtensionContext) {}

  /** Opens the panel beside the editor, or brings it to the front. */
  show(preserveFocus: boolean): void {
    if (this.panel) this.panel.reveal(undefined, preserveFocus);
    else this.panel = this.open(preserveFocus);
  }

  /** Takes a `sygus/event` notification. */
  accept(event: DocumentEvent): void {
    this.model.accept(event);
    this.feed.schedule();
  }

  /** Takes a `sygus/status` notification. */
  status(status: DocumentStatus): void {
    this.model.status(status);
    this.feed.schedule();
  }

  /** Takes note that a document's text has changed. */
  edited(uri: string): void {
    this.model.edited(uri);
    this.feed.schedule();
  }

  /** Shows this document's job. */
  select(uri: string): void {
    this.model.select(uri);
    this.feed.schedule();
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private open(preserveFocus: boolean): vscode.WebviewPanel {
    const dist = vscode.Uri.joinPath(this.context.extensionUri, "dist");
    const panel = vscode.window.createWebviewPanel(
      "sygus.synthesis",
      "Synthesis",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus },
      {
        enableScripts: true,
        enableFindWidget: true,
        retainContextWhenHidden: true,
        localResourceRoots: [dist],
      },
    );
    const { webview } = panel;
    const address = (name: string) =>
      webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
    const listener = webview.onDidReceiveMessage((request: Request) => this.receive(request));
    panel.onDidDispose(() => {
      listener.dispose();
      this.feed.disconnect();
      this.panel = undefined;
    });
    webview.html = pageHtml({
      script: address("webview.js"),
      style: address("webview.css"),
      source: webview.cspSource,
    });
    return panel;
  }

  private async receive(request: Request): Promise<void> {
    if (request.type === "copy") await vscode.env.clipboard.writeText(request.text);
    else if (request.type === "act") await this.act(request.action);
    else this.feed.receive(request);
  }

  private async act(action: Action): Promise<void> {
    try {
      await vscode.commands.executeCommand(COMMANDS[action], { uri: this.model.selected });
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      void vscode.window.showErrorMessage(`SyGuS could not ${action}: ${cause}`);
    }
  }
}
