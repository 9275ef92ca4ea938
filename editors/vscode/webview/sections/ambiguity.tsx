import type { Ambiguity } from "../../src/panel/events";
import { Section } from "../controls";
import { plainValue } from "../terms";
import { Bindings } from "./counterexample";

/** An input on which the answer and another that fits the examples differ. */
export function AmbiguitySection({ ambiguity }: { ambiguity: Ambiguity }) {
  const { input, output, rival, rivalOutput } = ambiguity;
  const call = `(${[rival.name, ...input.map(({ value }) => value)].join(" ")})`;
  const copy = () =>
    [output, rivalOutput].map((value) => `(constraint (= ${call} ${value}))`).join("\n; or\n");
  return (
    <Section name="ambiguity" title="Left open by the examples" copy={copy}>
      <Bindings state={input} next={null} />
      <p class="sentence">
        The answer returns <code>{plainValue(output)}</code>. This fits the examples too, and
        returns <code>{plainValue(rivalOutput)}</code>:
      </p>
      <pre>{rival.body}</pre>
      <p class="note">The light bulb in the editor adds either as an example.</p>
    </Section>
  );
}
