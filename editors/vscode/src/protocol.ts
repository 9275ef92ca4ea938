/** What the server adds to LSP. `docs/protocol.md` describes it. */

export type State = "idle" | "queued" | "running" | "solved" | "infeasible" | "unknown";

/** The parameters of `sygus/status`, which is sent with each change of a document's marks. */
export interface Status {
  uri: string;
  state: State;
  text: string;
}

/** Whether there is a job to cancel. */
export function isBusy(state: State): boolean {
  return state === "queued" || state === "running";
}
