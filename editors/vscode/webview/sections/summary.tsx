import type { JobState } from "../../src/panel/events";
import type { Action, View } from "../../src/panel/messages";
import { counted, duration, fullCount } from "../format";
import { send } from "../host";

const STATES: Record<JobState, { headline: string; action?: [Action, string] }> = {
  idle: { headline: "Ready", action: ["synthesize", "Synthesize"] },
  queued: { headline: "Waiting", action: ["cancel", "Cancel"] },
  running: { headline: "Searching…", action: ["cancel", "Cancel"] },
  solved: { headline: "✓ Proved", action: ["insert", "Insert"] },
  infeasible: { headline: "✗ Infeasible" },
  unknown: { headline: "? Could not decide", action: ["synthesize", "Try again"] },
};

interface Props {
  view: View;
  paused: boolean;
  togglePause: () => void;
}

/** The job's state, its figures, and what can be done next. */
export function Summary({ view, paused, togglePause }: Props) {
  if (view.file === null) {
    return (
      <header data-section="summary" data-state="idle">
        <h1>No problem is open</h1>
        <p class="note">Open a SyGuS file (.sl or .sy) and synthesize to watch the search here.</p>
      </header>
    );
  }
  const { headline, action } = STATES[view.state];
  return (
    <header data-section="summary" data-state={view.state}>
      <div class="row">
        <h1 aria-live="polite">{headline}</h1>
        {view.state === "running" && (
          <button
            class="secondary"
            title="Holds the panel still. The search goes on."
            onClick={togglePause}
          >
            {paused ? "Resume view" : "Pause view"}
          </button>
        )}
        {action && (
          <button
            class="primary"
            onClick={() => {
              send({ type: "act", action: action[0] });
            }}
          >
            {action[1]}
          </button>
        )}
      </div>
      <p class="note line">
        {view.targets.length > 0 ? `${view.targets.join(", ")} in ${view.file}` : view.file}
      </p>
      <p class="note">{details(view)}</p>
    </header>
  );
}

function details({ state, stopped, result, progress, rounds }: View): string {
  if (result) {
    return [duration(result.seconds), counted(result.rounds, "round"), result.engine]
      .filter(Boolean)
      .join(" · ");
  }
  if (state === "idle" && stopped) return `The last search stopped: ${stopped}.`;
  if (state === "idle")
    return "Synthesize to see each guess, what refutes it, and how the search narrows.";
  if (state === "queued") return "It starts when another job ends.";
  const round = Math.max(progress?.round ?? 0, rounds[0]?.round ?? 0);
  const figures = [
    round > 0 && `round ${fullCount(round)}`,
    progress && counted(progress.terms, "term"),
    progress?.engine,
  ];
  return figures.filter(Boolean).join(" · ") || "Starting.";
}
