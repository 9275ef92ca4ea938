/** What the server tells the panel. docs/events.md and docs/protocol.md describe each field. */

/** A variable and its value, both as SyGuS text. */
export interface Binding {
  name: string;
  value: string;
}

export type State = Binding[];

/** Whether a state is reachable, reaches a violation, or is not known to do either. */
export type Known = "good" | "bad" | "neither";

export interface Definition {
  name: string;
  body: string;
  text: string;
}

export interface Started {
  event: "started";
  targets: { name: string }[];
  ladder: string[];
}

export interface Progress {
  event: "progress";
  engine: string;
  round: number;
  level: string | null;
  size: number | null;
  terms: number;
}

export interface Candidate {
  event: "candidate";
  round: number;
  definitions: Definition[];
  level: string | null;
  size: number;
  lemma: boolean;
}

export interface Counterexample {
  event: "counterexample";
  round: number;
  condition: "initial" | "preserved" | "post" | "constraint";
  constraint: number;
  state: State;
  next: State | null;
  known: Known;
}

export interface States {
  event: "states";
  good: State[];
}

/** Counts are decimal strings, because they outgrow 2^53. */
export interface OmegaLevel {
  name: string;
  expressions: string;
  consistent: string;
  omega: string;
  exact: boolean;
  low: string;
  high: string;
}

/** A second answer that fits every example, and an input on which the two differ. */
export interface Ambiguity {
  input: State;
  output: string;
  rival: Definition;
  rivalOutput: string;
}

export interface Omega {
  event: "omega";
  maxSize: number;
  examples: number;
  levels: OmegaLevel[];
  ambiguity?: Ambiguity;
}

export interface TraceStep {
  step: number;
  state: State;
}

export interface Evidence {
  summary: string;
  trace?: TraceStep[] | null;
  input?: State | null;
}

/** One of the terms of an `optimize-synth`, under the answer. */
export interface Objective {
  term: string;
  value: string | null;
  status: "optimal" | "bestFound" | "ignored";
}

export type Finished = { event: "finished"; engine: string; rounds: number; seconds: number } & (
  | { outcome: "solved"; answer: Definition[]; objectives?: Objective[] }
  | { outcome: "infeasible"; evidence: Evidence }
  | { outcome: "unknown"; reason: string; partial?: Definition[] }
);

export type JobEvent = Started | Progress | Candidate | Counterexample | States | Omega | Finished;

/** The parameters of `sygus/event`. */
export type DocumentEvent = JobEvent & { uri: string };

export type JobState = "idle" | "queued" | "running" | Finished["outcome"];

/** The parameters of `sygus/status`. */
export interface DocumentStatus {
  uri: string;
  state: JobState;
  text: string;
}
