import type { ChartConfiguration, ChartDataset, TooltipItem } from "chart.js";
import { useMemo } from "preact/hooks";

import type { Omega, OmegaLevel } from "../../src/panel/events";
import { axis, ChartCanvas } from "../chart";
import { Scroller, Section } from "../controls";
import { counted, fullCount, magnitude, magnitudeLabel, shortCount, tabSeparated } from "../format";
import { type Theme, useTheme } from "../theme";

const COLOURS = ["blue", "green", "yellow", "red", "purple", "cyan"];

const INTERVAL = { type: "bar", grouped: false, barThickness: 18, minBarLength: 1 } as const;

function colourOf(level: number): string {
  return COLOURS[level % COLOURS.length] ?? "blue";
}

/** Ω for each level: a chart of every estimate, and a table of the latest that is also its legend. */
export function OmegaSection({ reports }: { reports: Omega[] }) {
  const theme = useTheme();
  const configuration = useMemo(() => chart(reports, theme), [reports, theme]);
  const latest = reports.at(-1);
  const size = String(latest?.maxSize);
  return (
    <Section
      name="omega"
      title="Ω by level"
      note={latest && `Ω≤${size}, ${counted(latest.examples, "example")}`}
      copy={latest !== undefined && (() => text(reports))}
    >
      {latest ? (
        <>
          <p class="note">Wrong expressions of at most {size} nodes that fit the examples.</p>
          <ChartCanvas
            label="Ω of each level as the examples grow"
            theme={theme}
            configuration={configuration}
          />
          <Scroller label="The latest Ω">
            <LevelTable levels={latest.levels} />
          </Scroller>
          {latest.levels.every(({ consistent }) => consistent === "0") && (
            <p class="note">
              Nothing this small fits the examples. Larger expressions may still overfit.
            </p>
          )}
        </>
      ) : (
        <p class="note">
          No estimate yet. Ω counts the wrong expressions that fit the examples so far.
        </p>
      )}
    </Section>
  );
}

function LevelTable({ levels }: { levels: OmegaLevel[] }) {
  return (
    <table class="figures">
      <thead>
        <tr>
          <th scope="col">Level</th>
          <th scope="col">Ω</th>
          <th scope="col">95% interval</th>
        </tr>
      </thead>
      <tbody>
        {levels.map((level, index) => (
          <tr
            title={`${estimate(level, fullCount)} of ${fullCount(level.consistent)} that fit, among ${fullCount(level.expressions)}`}
          >
            <th scope="row">
              <span
                class="swatch"
                style={{ color: `var(--${colourOf(index)})` }}
                aria-hidden="true"
              >
                ●
              </span>
              {level.name}
            </th>
            <td>{estimate(level, shortCount)}</td>
            <td class="note">{interval(level)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function estimate({ omega, exact }: OmegaLevel, write: (count: string) => string): string {
  return exact ? write(omega) : `≈ ${write(omega)}`;
}

function interval({ exact, low, high }: OmegaLevel): string {
  return exact ? "exact" : `${shortCount(low)} – ${shortCount(high)}`;
}

function text(reports: Omega[]): string {
  const fields = ["expressions", "consistent", "omega", "exact", "low", "high"] as const;
  const rows = reports.flatMap(({ examples, maxSize, levels }) =>
    levels.map((level) => [
      examples,
      maxSize,
      level.name,
      ...fields.map((field) => String(level[field])),
    ]),
  );
  return tabSeparated([["examples", "maxSize", "level", ...fields], ...rows]);
}

/** A line for each level, and a floating bar for each interval. */
function chart(reports: Omega[], theme: Theme): ChartConfiguration {
  const names = reports.at(-1)?.levels.map(({ name }) => name) ?? [];
  const lines: ChartDataset<"line">[] = [];
  const bars: ChartDataset<"bar">[] = [];
  names.forEach((label, index) => {
    const colour = theme.colour(colourOf(index));
    const style = { label, borderColor: colour, backgroundColor: colour, clip: 4 };
    const levels = reports.map((report) => report.levels[index]);
    const points = levels.map((level) => (level ? magnitude(level.omega) : null));
    const spans = levels.map((level): [number, number] | null =>
      level && !level.exact ? [magnitude(level.low), magnitude(level.high)] : null,
    );
    lines.push({ ...style, type: "line", data: points, borderWidth: 1.5, pointRadius: 2.5 });
    const backgroundColor = `color-mix(in srgb, ${colour} 45%, transparent)`;
    bars.push({
      label,
      backgroundColor,
      hoverBackgroundColor: backgroundColor,
      ...INTERVAL,
      data: spans,
    });
  });
  // Counts for different size bounds are not comparable, so each then carries its own.
  const oneBound = new Set(reports.map(({ maxSize }) => maxSize)).size === 1;
  const labels = reports.map(({ examples, maxSize }) =>
    oneBound ? String(examples) : `${String(examples)} (≤${String(maxSize)})`,
  );
  const label = ({ dataIndex, datasetIndex }: TooltipItem<"line">) => {
    const level = reports[dataIndex]?.levels[datasetIndex];
    return level && `${level.name}: ${estimate(level, shortCount)} (${interval(level)})`;
  };
  const heights = lines.flatMap(({ data }) => data).filter((height) => typeof height === "number");
  return {
    type: "line",
    data: { labels, datasets: [...lines, ...bars] },
    options: {
      interaction: { mode: "index", intersect: false },
      scales: {
        x: { ...axis(theme, "examples"), offset: true, grid: { display: false } },
        y: {
          ...axis(theme, "", { precision: 0, maxTicksLimit: 7, callback: magnitudeLabel }),
          beginAtZero: false,
          min: Math.floor(
            Math.min(
              ...heights,
              ...reports.flatMap(({ levels }) => levels.map(({ low }) => magnitude(low))),
            ),
          ),
          suggestedMax: Math.floor(Math.max(...heights)) + 1,
        },
      },
      plugins: {
        tooltip: {
          filter: ({ datasetIndex }) => datasetIndex < lines.length,
          callbacks: { title: () => "", label },
        },
      },
    },
  };
}
