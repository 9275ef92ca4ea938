import { useState } from "preact/hooks";

import type { Preferences, View } from "../src/panel/messages";
import { Choices } from "./controls";
import { send } from "./host";
import { AmbiguitySection } from "./sections/ambiguity";
import { GridSection } from "./sections/grid";
import { OmegaSection } from "./sections/omega";
import { ResultSection } from "./sections/result";
import { RoundsSection } from "./sections/rounds";
import { StatesSection } from "./sections/states";
import { Summary } from "./sections/summary";

/** The whole panel. Pausing holds the sections still until the job ends; the summary stays live. */
export function App({ live, saved }: { live: View; saved: Preferences }) {
  const [preferences, setPreferences] = useState(saved);
  const [held, hold] = useState<View | null>(null);
  // `targets` is sent again only for another job or another document.
  const paused = held !== null && live.state === "running" && held.targets === live.targets;
  const view = paused ? held : live;
  const choose = (change: Partial<Preferences>) => {
    const chosen = { ...preferences, ...change };
    setPreferences(chosen);
    send({ type: "preferences", preferences: chosen });
  };
  const togglePause = () => {
    hold(paused ? null : live);
  };

  const running = view.state === "running";
  const { good, bad, neither } = view.states;
  const ambiguity = view.omega.find((report) => report.ambiguity)?.ambiguity;
  return (
    <Choices.Provider value={[preferences, choose]}>
      <Summary view={live} paused={paused} togglePause={togglePause} />
      {view.result && <ResultSection result={view.result} />}
      {ambiguity && <AmbiguitySection ambiguity={ambiguity} />}
      <div class="columns">
        {(running || view.rounds.length > 0) && <RoundsSection rounds={view.rounds} />}
        {(running || view.grid.visited.length > 0) && <GridSection grid={view.grid} />}
        {(running || view.omega.length > 0) && <OmegaSection reports={view.omega} />}
        {good.length + bad.length + neither.length > 0 && <StatesSection states={view.states} />}
      </div>
    </Choices.Provider>
  );
}
