import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";

/** A command of the server, and what it is given besides the document. */
export interface ServerCall {
  command: string;
  options?: { insert: true } | { strategy: "henum"; level: string };
}

/** The levels that a search below another can end at. */
const LOWER_LEVELS = ["equalities", "intervals", "octagons", "polyhedra", "polynomials"];

/** The editor's commands that run one of the server's. The language client owns the latter's names. */
export const FORWARDED: Record<string, ServerCall> = {
  "sygus.editor.synthesize": { command: "sygus.synthesize" },
  "sygus.editor.synthesizeAndInsert": { command: "sygus.synthesize", options: { insert: true } },
  "sygus.editor.cancel": { command: "sygus.cancel" },
  "sygus.editor.insert": { command: "sygus.insert" },
  "sygus.editor.omega": { command: "sygus.omega" },
  ...Object.fromEntries(
    LOWER_LEVELS.map((level): [string, ServerCall] => [
      `sygus.editor.searchUpTo.${level}`,
      { command: "sygus.synthesize", options: { strategy: "henum", level } },
    ]),
  ),
};

/**
 * Makes a code action run the editor's own command, if one does the same without arguments.
 *
 * VS Code forgets an action's arguments as soon as the marks change, even while its menu is open,
 * and choosing it then fails. During a search the marks change all the time.
 */
export function dropArguments(action: vscode.CodeAction | vscode.Command, uri: vscode.Uri): void {
  const call = action instanceof vscode.CodeAction ? action.command : action;
  if (!call) return;
  for (const [name, { command, options }] of Object.entries(FORWARDED)) {
    const expected = [{ uri: uri.toString(), ...options }];
    if (call.command === command && isDeepStrictEqual(call.arguments, expected)) {
      call.command = name;
      call.arguments = undefined;
    }
  }
}
