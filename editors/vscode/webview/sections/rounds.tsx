import { useMemo, useState } from "preact/hooks";

import type { Candidate } from "../../src/panel/events";
import type { Round } from "../../src/panel/messages";
import { Copy, Scroller, Section } from "../controls";
import { counted, fullCount } from "../format";
import { conjuncts } from "../terms";
import { counterexampleText, Refutation } from "./counterexample";

/** How many more rounds are drawn at each request. */
const PAGE = 25;
/** How many conjuncts are drawn before a candidate is unfolded. */
const PREVIEW = 3;

/** The latest rounds, newest first. */
export function RoundsSection({ rounds }: { rounds: Round[] }) {
  const [limit, setLimit] = useState(PAGE);
  const any = rounds.length > 0;
  const oldest = rounds.at(-1)?.round ?? 0;
  const copy = () => [...rounds].reverse().map(roundText).join("\n\n");
  return (
    <Section
      name="rounds"
      title="Rounds"
      note={rounds.length > 1 && `${fullCount(rounds.length)} kept, newest first`}
      copy={any && copy}
    >
      {any ? (
        <Scroller label="The rounds">
          <ol>
            {rounds.slice(0, limit).map((round, index) => (
              <RoundItem key={round.round} round={round} before={rounds[index + 1]} />
            ))}
          </ol>
          {rounds.length > limit ? (
            <button
              class="link"
              onClick={() => {
                setLimit(limit + PAGE);
              }}
            >
              Show earlier rounds
            </button>
          ) : (
            oldest > 1 && <p class="note">Rounds before {fullCount(oldest)} are not kept.</p>
          )}
        </Scroller>
      ) : (
        <p class="note">
          No guess yet. Each one appears here with the counterexample that refutes it.
        </p>
      )}
    </Section>
  );
}

function candidateText({ definitions }: Candidate): string {
  return definitions.map(({ text }) => text).join("\n");
}

function roundText({ round, candidate, lemmas, counterexamples }: Round): string {
  return [
    `; round ${String(round)}`,
    ...(candidate ? [candidateText(candidate)] : []),
    ...counterexamples.map(counterexampleText),
    ...lemmas.map((lemma) => `; proved lemma\n${candidateText(lemma)}`),
  ].join("\n");
}

function RoundItem({
  round: { round, candidate, lemmas, counterexamples },
  before,
}: {
  round: Round;
  before: Round | undefined;
}) {
  const previous = before?.round === round - 1 ? before.candidate : null;
  return (
    <li data-round={round}>
      <div class="row">
        <h3>{round === 0 ? "Before any guess" : `Round ${fullCount(round)}`}</h3>
        <span class="note">
          {candidate &&
            [candidate.level, `size ${String(candidate.size)}`].filter(Boolean).join(" · ")}
        </span>
        {candidate && <Copy what="the candidate" text={() => candidateText(candidate)} />}
      </div>
      {candidate?.definitions.map(({ name, body }, _, all) => (
        <>
          {all.length > 1 && <code class="note">{name}</code>}
          <Formula
            body={body}
            previous={previous?.definitions.find((old) => old.name === name)?.body}
          />
        </>
      ))}
      {counterexamples.map((counterexample) => (
        <Refutation counterexample={counterexample} />
      ))}
      {lemmas.map((lemma) => (
        <div class="row lemma">
          <div class="grow">
            <span class="proved">✓ proved lemma</span>
            {lemma.definitions.map(({ name, body }, _, all) => (
              <>
                {all.length > 1 && <code class="note"> {name}</code>}
                <Formula body={body} previous={undefined} />
              </>
            ))}
          </div>
          <Copy what="the lemma" text={() => candidateText(lemma)} />
        </div>
      ))}
    </li>
  );
}

/** A conjunct a line. Successive guesses share most of theirs, so a long one shows what is new. */
function Formula({ body, previous }: { body: string; previous: string | undefined }) {
  const [unfolded, setUnfolded] = useState(false);
  const { all, added } = useMemo(() => {
    const old = new Set(previous === undefined ? [] : conjuncts(previous));
    const all = conjuncts(body);
    return { all, added: all.filter((conjunct) => !old.has(conjunct)) };
  }, [body, previous]);
  const long = all.length > PREVIEW;
  const shown = long && !unfolded ? (added.length > 0 ? added : all).slice(0, PREVIEW) : all;
  const toggle = () => {
    setUnfolded(!unfolded);
  };
  return (
    <div class="formula">
      {shown.map((conjunct) => (
        <code class={all.length > 1 ? "conjunct" : ""}>{conjunct}</code>
      ))}
      {long && (
        <button class="link" aria-expanded={unfolded} onClick={toggle}>
          {unfolded ? "Show less" : `and ${counted(all.length - shown.length, "more conjunct")}`}
        </button>
      )}
    </div>
  );
}
