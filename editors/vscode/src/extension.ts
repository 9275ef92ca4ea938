import * as vscode from "vscode";
import { FORWARDED, type ServerCall } from "./actions";
import { Indicators } from "./indicators";
import { SynthesisPanel } from "./panel";
import { PATH_SETTING } from "./program";
import { Server } from "./server";
import { findSubject } from "./subject";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const panel = new SynthesisPanel(context);
  const indicators = new Indicators();
  let subject: vscode.Uri | undefined;

  const server = new Server(context.extensionPath, {
    event(event) {
      panel.accept(event);
      const begins = event.event === "started" && event.uri === subject?.toString();
      if (begins && vscode.workspace.getConfiguration("sygus").get("panel.autoOpen")) {
        panel.show(true);
      }
    },
    status(status) {
      indicators.update(status);
      panel.status(status);
    },
    reset(alive) {
      for (const { uri } of indicators.reset(alive)) panel.status({ uri, state: "idle", text: "" });
    },
  });

  function followEditors(): void {
    subject = findSubject(subject);
    indicators.select(subject?.toString());
    if (subject) panel.select(subject.toString());
  }

  /** A button in an editor's title passes that editor's file, which need not be the active one. */
  async function forward(call: ServerCall, clicked: unknown): Promise<void> {
    const uri = clicked instanceof vscode.Uri ? clicked : subject;
    if (uri) await server.execute(call, uri);
    else void vscode.window.showInformationMessage("Open a SyGuS file (.sl or .sy) first.");
  }

  const command = vscode.commands.registerCommand;

  context.subscriptions.push(
    panel,
    indicators,
    server.log,
    ...Object.entries(FORWARDED).map(([name, call]) =>
      command(name, (clicked) => forward(call, clicked)),
    ),
    command("sygus.editor.showPanel", () => {
      panel.show(false);
    }),
    command("sygus.editor.showLog", () => {
      server.log.show();
    }),
    command("sygus.editor.restartServer", () => server.restart()),
    vscode.window.onDidChangeActiveTextEditor(followEditors),
    vscode.window.onDidChangeVisibleTextEditors(followEditors),
    // A change of language reopens the document in the same editor.
    vscode.workspace.onDidOpenTextDocument(followEditors),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) panel.edited(document.uri.toString());
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(PATH_SETTING)) void server.restart();
    }),
  );
  followEditors();
  running = server;
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
