import type { Counterexample, State } from "../../src/panel/events";
import { Copy } from "../controls";
import { counted } from "../format";
import { plainValue, stateFormula } from "../terms";

/** How many variables of a state are drawn. Copying gives them all. */
const MAX_BINDINGS = 24;

const KNOWN = { good: "from a good state", bad: "from a bad state", neither: "" };

function failure({ condition, constraint }: Counterexample): string {
  switch (condition) {
    case "initial":
      return "excludes an initial state";
    case "preserved":
      return "not preserved";
    case "post":
      return "does not imply post";
    default:
      return `fails constraint ${String(constraint + 1)}`;
  }
}

/** A counterexample as SyGuS text. */
export function counterexampleText(counterexample: Counterexample): string {
  const { state, next } = counterexample;
  const after = next ? ["; after the step", stateFormula(next)] : [];
  const before = state.length > 0 ? [stateFormula(state)] : [];
  return [`; ${failure(counterexample)}`, ...before, ...after].join("\n");
}

/** The condition that failed, and the state that shows it. */
export function Refutation({ counterexample }: { counterexample: Counterexample }) {
  const { state, next, known } = counterexample;
  return (
    <div class="row counterexample">
      <div class="grow">
        <span class="failure">✗ {failure(counterexample)}</span>{" "}
        <span class="note">{next && KNOWN[known]}</span>
        <Bindings state={state} next={next} />
      </div>
      <Copy what="the counterexample" text={() => counterexampleText(counterexample)} />
    </div>
  );
}

/** Each variable's value, and its value after the step where that differs. */
export function Bindings({ state, next }: { state: State; next: State | null }) {
  return (
    <div class="bindings">
      {state.slice(0, MAX_BINDINGS).map(({ name, value }) => {
        const after = next?.find((binding) => binding.name === name)?.value ?? value;
        return (
          <>
            <code>{`${name} = ${plainValue(value)}${after === value ? "" : ` → ${plainValue(after)}`}`}</code>{" "}
          </>
        );
      })}
      {state.length > MAX_BINDINGS && (
        <span class="note">and {counted(state.length - MAX_BINDINGS, "other")}</span>
      )}
    </div>
  );
}
