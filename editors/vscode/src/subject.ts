import * as vscode from "vscode";

/**
 * The document that commands, the status bar and the panel are about: the active SyGuS document,
 * or a visible one while the focus is outside any text file, such as in the panel.
 */
export function findSubject(previous: vscode.Uri | undefined): vscode.Uri | undefined {
  const active = vscode.window.activeTextEditor?.document;
  if (active && active.uri.scheme !== "output") return isSygus(active) ? active.uri : undefined;
  const visible = vscode.window.visibleTextEditors.map(({ document }) => document).filter(isSygus);
  return (visible.find(({ uri }) => uri.toString() === previous?.toString()) ?? visible[0])?.uri;
}

function isSygus(document: vscode.TextDocument): boolean {
  return document.languageId === "sygus";
}
