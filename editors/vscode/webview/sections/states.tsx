import type { ChartConfiguration, TooltipItem } from "chart.js";
import { useContext, useMemo } from "preact/hooks";

import type { Known, State } from "../../src/panel/events";
import { axis, ChartCanvas } from "../chart";
import { Choices, Section } from "../controls";
import { counted, tabSeparated } from "../format";
import { coordinate, plainValue, valueIn } from "../terms";
import { type Theme, useTheme } from "../theme";

type States = Record<Known, State[]>;

/** Each kind has its own shape, so that colour is never the only difference. */
const KINDS = [
  { known: "bad", meaning: "Reaches a violation", colour: "red", shape: "crossRot", mark: "✕" },
  { known: "good", meaning: "Reachable", colour: "green", shape: "circle", mark: "●" },
  {
    known: "neither",
    meaning: "A counterexample not known to be good or bad",
    colour: "grey",
    shape: "rectRot",
    mark: "◇",
  },
] as const;

interface Variable {
  name: string;
  isBoolean: boolean;
}

interface Point {
  x: number;
  y: number;
  /** The exact values, which the coordinates may only approximate. */
  text: string[];
}

/** The states seen so far, plotted for two variables of the user's choice. */
export function StatesSection({ states }: { states: States }) {
  const theme = useTheme();
  const [chosen, choose] = useContext(Choices);
  const { variables, x, y, points } = useMemo(
    () => project(states, chosen.x, chosen.y),
    [states, chosen.x, chosen.y],
  );
  const configuration = useMemo(() => x && chart(points, x, y, theme), [points, x, y, theme]);
  const total = states.good.length + states.bad.length + states.neither.length;
  const missing = total - points.flat().length;

  const picker = (key: "x" | "y", label: string, selected: Variable) => (
    <label>
      {label}
      <select
        value={selected.name}
        onChange={(event) => {
          choose({ [key]: event.currentTarget.value });
        }}
      >
        {variables.map(({ name }) => (
          <option value={name}>{name}</option>
        ))}
      </select>
    </label>
  );
  return (
    <Section name="states" title="States" copy={() => text(states)}>
      {x && configuration ? (
        <>
          {y && (
            <div class="row pickers">
              {picker("x", "Across", x)}
              {picker("y", "Up", y)}
            </div>
          )}
          <ChartCanvas
            label={`States by ${y ? `${x.name} and ${y.name}` : x.name}`}
            theme={theme}
            configuration={configuration}
          />
          <ul class="legend">
            {KINDS.map(({ known, meaning, colour, mark }, index) => (
              <li title={meaning} data-known={known} data-points={points[index]?.length}>
                <span class="swatch" style={{ color: `var(--${colour})` }} aria-hidden="true">
                  {mark}
                </span>
                {points[index]?.length} {known}
              </li>
            ))}
          </ul>
          {missing > 0 && (
            <p class="note">Not drawn: {counted(missing, "state")} with no place on these axes.</p>
          )}
        </>
      ) : (
        <p class="note">These states have no numeric or Boolean variable to plot.</p>
      )}
    </Section>
  );
}

function plottable(states: States): Variable[] {
  const found = new Map<string, Variable>();
  for (const { name, value } of Object.values(states).flat(2)) {
    if (found.has(name) || coordinate(value) === undefined) continue;
    found.set(name, { name, isBoolean: value === "true" || value === "false" });
  }
  return [...found.values()];
}

/** The points of each kind. Numbers are the default axes; with one variable, each kind gets a row. */
function project(states: States, chosenX: string | undefined, chosenY: string | undefined) {
  const variables = plottable(states);
  const defaults = [...variables].sort((a, b) => Number(a.isBoolean) - Number(b.isBoolean));
  const x = variables.find(({ name }) => name === chosenX) ?? defaults[0];
  const other = defaults.find((variable) => variable !== x);
  const y = other && (variables.find(({ name }) => name === chosenY) ?? other);
  const names = [x, y].flatMap((variable) => (variable ? [variable.name] : []));
  const points = KINDS.map(({ known }, row) =>
    states[known].flatMap((state): Point[] => {
      const values = names.map((name) => valueIn(state, name));
      const [across, up] = [...values.map(coordinate), row];
      if (across === undefined || up === undefined) return [];
      return [
        {
          x: across,
          y: up,
          text: names.map((name) => `${name} = ${plainValue(valueIn(state, name))}`),
        },
      ];
    }),
  );
  return { variables, x, y, points };
}

function text(states: States): string {
  const bindings = Object.values(states).flat(2);
  const names = [...new Set(bindings.map(({ name }) => name))];
  const rows = KINDS.flatMap(({ known }) =>
    states[known].map((state) => [known, ...names.map((name) => plainValue(valueIn(state, name)))]),
  );
  return tabSeparated([["known", ...names], ...rows]);
}

/** An axis whose places 0, 1, … have names. */
function namedScale(theme: Theme, title: string, names: string[]) {
  const afterBuildTicks = (scale: { ticks: { value: number }[] }) => {
    scale.ticks = names.map((_, value) => ({ value }));
  };
  const ticks = { callback: (value: number) => names[value] };
  return { ...axis(theme, title, ticks), min: -0.5, max: names.length - 0.5, afterBuildTicks };
}

function scale(theme: Theme, { name, isBoolean }: Variable, values: number[]) {
  if (isBoolean) return namedScale(theme, name, ["false", "true"]);
  const precision = values.every(Number.isInteger) ? { precision: 0 } : {};
  return axis(theme, name, { maxTicksLimit: 7, ...precision });
}

function chart(
  points: Point[][],
  x: Variable,
  y: Variable | undefined,
  theme: Theme,
): ChartConfiguration {
  const datasets = KINDS.map(({ known, colour, shape }, index) => ({
    label: known,
    data: points[index] ?? [],
    pointStyle: shape,
    pointRadius: known === "good" ? 2.5 : 4,
    borderWidth: known === "bad" ? 2 : 1,
    borderColor: theme.colour(colour),
    backgroundColor: known === "good" ? theme.colour(colour) : "transparent",
  }));
  const along = (key: "x" | "y") => points.flat().map((point) => point[key]);
  const rows = KINDS.map(({ known }) => known);
  const label = ({ raw, dataset }: TooltipItem<"scatter">) =>
    `${dataset.label ?? ""}: ${(raw as Point).text.join(", ")}`;
  return {
    type: "scatter",
    data: { datasets },
    options: {
      scales: {
        x: scale(theme, x, along("x")),
        y: y ? scale(theme, y, along("y")) : namedScale(theme, "", rows),
      },
      // Many states may share a point; a few of them say enough.
      plugins: { tooltip: { filter: (_, index) => index < 3, callbacks: { label } } },
    },
  };
}
