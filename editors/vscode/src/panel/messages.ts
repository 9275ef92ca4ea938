/** What the extension host and the webview say to each other. */

import type {
  Candidate,
  Counterexample,
  Finished,
  JobState,
  Known,
  Omega,
  Progress,
  State,
} from "./events";

/** One guess, with what refuted it and what was proved meanwhile. */
export interface Round {
  round: number;
  candidate: Candidate | null;
  lemmas: Candidate[];
  counterexamples: Counterexample[];
}

export interface Cell {
  level: string;
  size: number;
}

/** The level-by-size grid. `visited` is in the order of the first reports. */
export interface Grid {
  ladder: string[];
  visited: Cell[];
  current: Cell | null;
}

/** What is kept of a job. Each part has a bounded size, however long the job runs. */
export interface JobView {
  targets: string[];
  progress: Progress | null;
  /** The latest rounds, newest first. */
  rounds: Round[];
  grid: Grid;
  omega: Omega[];
  states: Record<Known, State[]>;
  result: Finished | null;
}

export interface View extends JobView {
  /** The name of the selected document, if there is one. */
  file: string | null;
  state: JobState;
  /** Why the last job ended without a result. It explains a panel that has become empty. */
  stopped: string | null;
}

/** The user's choices, which outlive the webview. */
export interface Preferences {
  collapsed: string[];
  x?: string;
  y?: string;
}

/** To the webview: the parts of the view that have changed. The first update has them all. */
export interface Update {
  view: Partial<View>;
  preferences?: Preferences;
}

export type Action = "synthesize" | "cancel" | "insert";

/** From the webview. `drawn` answers an update, and the next one waits for it. */
export type Request =
  | { type: "ready" }
  | { type: "drawn" }
  | { type: "preferences"; preferences: Preferences }
  | { type: "copy"; text: string }
  | { type: "act"; action: Action };
