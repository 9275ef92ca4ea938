import type {
  Candidate,
  Counterexample,
  Finished,
  JobEvent,
  Known,
  Omega,
  Progress,
  State,
} from "./events";
import type { Cell, JobView, Round } from "./messages";
import { Recent } from "./recent";

/** What one job may keep. docs/panel.md states these limits. */
export const LIMITS = {
  rounds: { entries: 200, characters: 1_000_000 },
  statesOfAKind: { entries: 500, characters: 300_000 },
  cells: { entries: 1000, characters: 100_000 },
  omega: { entries: 24, characters: 100_000 },
  /** Of lemmas, and of counterexamples. */
  perRound: 8,
};

/** The bounded summary of one job's events. */
export class JobRecord {
  private targets: string[] = [];
  private ladder: string[] = [];
  private progress: Progress | null = null;
  private current: Cell | null = null;
  private finished: Finished | null = null;
  private readonly rounds = new Recent<number, Round>(LIMITS.rounds);
  private readonly cells = new Recent<string, Cell>(LIMITS.cells);
  private readonly omega = new Recent<number, Omega>(LIMITS.omega);
  private readonly states = {
    good: new Recent<string, State>(LIMITS.statesOfAKind),
    bad: new Recent<string, State>(LIMITS.statesOfAKind),
    neither: new Recent<string, State>(LIMITS.statesOfAKind),
  };

  get result(): Finished | null {
    return this.finished;
  }

  /** Takes in an event, and names the parts of the view that it changes. */
  accept(event: JobEvent): (keyof JobView)[] {
    switch (event.event) {
      case "started":
        this.targets = event.targets.map((target) => target.name);
        this.ladder = event.ladder;
        return ["targets", "grid"];
      case "progress":
        this.advance(event);
        return ["progress", "grid"];
      case "candidate":
        this.propose(event);
        return ["rounds"];
      case "counterexample":
        this.refute(event);
        return ["rounds", "states"];
      case "states":
        for (const state of event.good) this.classify(state, "good");
        return ["states"];
      case "omega":
        this.omega.set(event.examples, event);
        return ["omega"];
      case "finished":
        this.finished = event;
        this.current = null;
        if (event.outcome === "infeasible") {
          for (const { state } of event.evidence.trace ?? []) this.classify(state, "bad");
        }
        return ["result", "grid", "states"];
      default:
        // A newer server may send kinds that are not known here.
        return [];
    }
  }

  view(): JobView {
    const { good, bad, neither } = this.states;
    return {
      targets: this.targets,
      progress: this.progress,
      rounds: this.rounds.values().sort((a, b) => b.round - a.round),
      grid: { ladder: this.ladder, visited: this.cells.values(), current: this.current },
      omega: this.omega.values().sort((a, b) => a.examples - b.examples),
      states: { good: good.values(), bad: bad.values(), neither: neither.values() },
      result: this.finished,
    };
  }

  private advance(progress: Progress): void {
    this.progress = progress;
    const { level, size } = progress;
    if (level === null || size === null) return;
    this.current = { level, size };
    const key = JSON.stringify(this.current);
    if (!this.cells.get(key)) this.cells.set(key, this.current);
  }

  private propose(candidate: Candidate): void {
    const round = this.round(candidate.round);
    const change = candidate.lemma ? { lemmas: append(round.lemmas, candidate) } : { candidate };
    this.rounds.set(round.round, { ...round, ...change });
  }

  private refute(counterexample: Counterexample): void {
    const round = this.round(counterexample.round);
    const counterexamples = append(round.counterexamples, counterexample);
    this.rounds.set(round.round, { ...round, counterexamples });
    // The inputs of a function are not states of a loop.
    const { condition, state, known } = counterexample;
    if (condition !== "constraint" || known !== "neither") this.classify(state, known);
  }

  private round(round: number): Round {
    return this.rounds.get(round) ?? { round, candidate: null, lemmas: [], counterexamples: [] };
  }

  /** Once a state is known to be good or bad, it is no longer shown as undecided. */
  private classify(state: State, known: Known): void {
    const key = JSON.stringify(state.map(({ name, value }) => [name, value]));
    const { good, bad, neither } = this.states;
    if (known === "neither" && (good.get(key) ?? bad.get(key))) return;
    neither.delete(key);
    this.states[known].set(key, state);
  }
}

function append<Item>(items: Item[], item: Item): Item[] {
  return [...items, item].slice(-LIMITS.perRound);
}
