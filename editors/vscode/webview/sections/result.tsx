import { Fragment } from "preact";
import { useMemo } from "preact/hooks";

import type { Definition, Evidence, Finished, TraceStep } from "../../src/panel/events";
import { Scroller, Section } from "../controls";
import { counted, fullCount, tabSeparated } from "../format";
import { send } from "../host";
import { conjuncts, plainValue, stateFormula, valueIn } from "../terms";
import { Bindings } from "./counterexample";

/** How many states are drawn from each end of a long trace. Copying gives them all. */
const TRACE_END = 100;

const OPTIMALITY = {
  optimal: "optimal",
  bestFound: "the best found, but not proved optimal",
  ignored: "not optimised",
};

/** How the job ended: the answer, the evidence that there is none, or why neither was found. */
export function ResultSection({ result }: { result: Finished }) {
  switch (result.outcome) {
    case "solved":
      return (
        <Section
          name="answer"
          title="Answer"
          copy={() => result.answer.map(({ text }) => text).join("\n")}
        >
          <pre>{result.answer.map(layOut).join("\n")}</pre>
          {result.objectives?.map(({ term, value, status }) => (
            <p class="note">
              <code>{value === null ? term : `${term} = ${plainValue(value)}`}</code>:{" "}
              {OPTIMALITY[status]}
            </p>
          ))}
        </Section>
      );
    case "infeasible":
      return <EvidenceSection evidence={result.evidence} />;
    case "unknown":
      return (
        <>
          <Section name="reason" title="Reason" copy={() => result.reason}>
            <p class="sentence">{result.reason}</p>
            <p class="note">This does not mean that there is no answer.</p>
          </Section>
          {result.partial && <LemmasSection lemmas={result.partial} />}
        </>
      );
  }
}

function LemmasSection({ lemmas }: { lemmas: Definition[] }) {
  return (
    <Section
      name="lemmas"
      title="Proved lemmas"
      note="not an answer"
      copy={() => lemmas.map(({ text }) => text).join("\n")}
    >
      <pre>{lemmas.map(layOut).join("\n")}</pre>
      <button
        class="secondary"
        onClick={() => {
          send({ type: "act", action: "insert" });
        }}
      >
        Insert as a candidate
      </button>
    </Section>
  );
}

/** The signature, and then a conjunct a line. */
function layOut({ text, body }: Definition): string {
  if (!text.endsWith(` ${body})`)) return text;
  const lines = conjuncts(body);
  const laidOut = lines.length > 1 ? `(and ${lines.join("\n       ")})` : body;
  return `${text.slice(0, -body.length - 2)}\n  ${laidOut})`;
}

function EvidenceSection({ evidence: { summary, trace, input } }: { evidence: Evidence }) {
  const table = useMemo(() => trace && <TraceTable trace={trace} />, [trace]);
  if (trace?.length) {
    return (
      <Section
        name="trace"
        title="Trace"
        note="from an initial state to a violation"
        copy={() => traceText(trace)}
      >
        <p class="sentence">{summary}</p>
        <Scroller label="The trace">{table}</Scroller>
      </Section>
    );
  }
  return (
    <Section
      name="evidence"
      title="Evidence"
      copy={() => (input?.length ? `; ${summary}\n${stateFormula(input)}` : summary)}
    >
      <p class="sentence">{summary}</p>
      {input && <Bindings state={input} next={null} />}
    </Section>
  );
}

function variables(trace: TraceStep[]): string[] {
  return [...new Set(trace.flatMap(({ state }) => state.map(({ name }) => name)))];
}

function traceText(trace: TraceStep[]): string {
  const names = variables(trace);
  const rows = trace.map(({ step, state }) => [
    step,
    ...names.map((name) => plainValue(valueIn(state, name))),
  ]);
  return tabSeparated([["step", ...names], ...rows]);
}

function TraceTable({ trace }: { trace: TraceStep[] }) {
  const names = variables(trace);
  const shown = trace.filter((_, index) => index < TRACE_END || index >= trace.length - TRACE_END);
  return (
    <table class="figures">
      <thead>
        <tr>
          <th scope="col">Step</th>
          {names.map((name) => (
            <th scope="col">
              <code>{name}</code>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {shown.map(({ step, state }, index) => {
          const before = shown[index - 1];
          const skipped = before ? step - before.step - 1 : 0;
          const last = index === shown.length - 1;
          return (
            <Fragment key={step}>
              {skipped > 0 && (
                <tr>
                  <td class="gap" colSpan={names.length + 1}>
                    … {counted(skipped, "more step")} …
                  </td>
                </tr>
              )}
              <tr class={last ? "violation" : ""}>
                <th scope="row">{last ? `${fullCount(step)} ✗` : fullCount(step)}</th>
                {names.map((name) => {
                  const value = valueIn(state, name);
                  const unchanged = !last && before && valueIn(before.state, name) === value;
                  return (
                    <td class={unchanged ? "unchanged" : ""}>
                      <code>{plainValue(value)}</code>
                    </td>
                  );
                })}
              </tr>
            </Fragment>
          );
        })}
      </tbody>
    </table>
  );
}
