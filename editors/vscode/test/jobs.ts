/** Jobs to show: those recorded from `sygus job`, and a made-up one of any length. */

import { readFileSync } from "node:fs";
import { join } from "node:path";

import type { Counterexample, JobEvent, JobState, Known, State } from "../src/panel/events";
import type { PanelModel } from "../src/panel/model";

export const URI = "file:///problems/my%20loop.sl";

export function recorded(name: "solved" | "infeasible"): JobEvent[] {
  const lines = readFileSync(join(__dirname, "streams", `${name}.jsonl`), "utf8")
    .trim()
    .split("\n");
  return lines.map((line) => JSON.parse(line) as JobEvent);
}

/** Tells the model what the server would: the events, and the status as it changes. */
export function play(model: PanelModel, events: Iterable<JobEvent>, uri = URI): void {
  for (const event of events) {
    model.accept({ ...event, uri });
    if (event.event === "started") enter(model, "running", uri);
    if (event.event === "finished") enter(model, event.outcome, uri);
  }
}

export function enter(model: PanelModel, state: JobState, uri = URI): void {
  model.status({ uri, state, text: "" });
}

export const STARTED: JobEvent = {
  event: "started",
  targets: [{ name: "inv" }],
  ladder: ["Low", "High"],
};

export function state(values: Record<string, string | number>): State {
  return Object.entries(values).map(([name, value]) => ({ name, value: String(value) }));
}

export function guess(round: number, body: string): JobEvent {
  const definitions = [
    { name: "inv", body, text: `(define-fun inv ((x Int) (y Int)) Bool ${body})` },
  ];
  return { event: "candidate", round, definitions, level: "Low", size: 3, lemma: false };
}

export function refutation(round: number, known: Known, state: State): Counterexample {
  return {
    event: "counterexample",
    round,
    condition: "post",
    constraint: 0,
    state,
    next: null,
    known,
  };
}

export function gaveUp(reason: string): JobEvent {
  return { event: "finished", outcome: "unknown", reason, engine: "", rounds: 0, seconds: 60 };
}

/** Five events for each round in the range, no two alike. */
export function* endless(first: number, last: number): Generator<JobEvent> {
  for (let round = first; round <= last; round++) {
    const omega = String(10n ** 30n / BigInt(round));
    const level = {
      name: "Low",
      expressions: omega,
      consistent: omega,
      omega,
      exact: false,
      low: "0",
      high: omega,
    };
    yield { event: "progress", engine: "henum", round, level: "Low", size: round, terms: round };
    yield guess(round, `(<= x ${round})`);
    yield refutation(round, round % 2 ? "bad" : "neither", state({ x: round, y: round % 97 }));
    yield { event: "states", good: [state({ x: round, y: `(- ${round})` })] };
    yield { event: "omega", maxSize: 9, examples: round, levels: [level] };
  }
}
