import type * as vscode from "vscode";

/** The marks that a running search rewrites ten times a second. */
const RESTLESS_CODES: unknown[] = ["candidate", "counterexample"];
/** VS Code shows the light bulb only after 250 ms in which no mark of the file has changed. */
const PAUSE_MS = 700;

interface Pause {
  /** The other marks, as last shown. */
  steady: string;
  timer: NodeJS.Timeout;
  waiting?: () => void;
}

/** Slows a search's marks, so that the light bulb can appear. Any other change shows at once. */
export class MarkPacer {
  private readonly pauses = new Map<string, Pause>();

  pace(uri: vscode.Uri, marks: vscode.Diagnostic[], show: () => void): void {
    const key = uri.toString();
    const others = marks.filter((mark) => !RESTLESS_CODES.includes(mark.code));
    const searching = others.length < marks.length;
    const steady = JSON.stringify(others);
    const pause = this.pauses.get(key);
    if (searching && pause?.steady === steady) {
      pause.waiting = show;
      return;
    }
    clearTimeout(pause?.timer);
    this.pauses.delete(key);
    show();
    if (!searching) return;
    const timer = setTimeout(() => {
      const waiting = this.pauses.get(key)?.waiting;
      this.pauses.delete(key);
      if (waiting) this.pace(uri, marks, waiting);
    }, PAUSE_MS);
    this.pauses.set(key, { steady, timer });
  }
}
