import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
} from "chart.js";
import { useLayoutEffect, useRef } from "preact/hooks";

import type { Theme } from "./theme";

Chart.register(
  BarController,
  LineController,
  ScatterController,
  BarElement,
  LineElement,
  PointElement,
);
Chart.register(CategoryScale, LinearScale, Tooltip);
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.font.size = 11;

/** The options that every axis shares. */
export function axis(theme: Theme, title: string, ticks: object = {}) {
  return {
    title: { display: title !== "", text: title, color: theme.text, padding: 2 },
    grid: { color: theme.line },
    border: { color: theme.line },
    ticks: { color: theme.text, maxRotation: 0, ...ticks },
  };
}

interface Props {
  /** What the picture shows, for a screen reader. */
  label: string;
  theme: Theme;
  /** The chart is drawn again when this is a new object. */
  configuration: ChartConfiguration;
}

/** A Chart.js chart that lives as long as its element. */
export function ChartCanvas({ label, theme, configuration }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Chart | null>(null);
  useLayoutEffect(() => {
    Chart.defaults.font.family = theme.font;
    if (chart.current) {
      chart.current.data = configuration.data;
      chart.current.options = configuration.options ?? {};
      chart.current.update();
    } else if (canvas.current) {
      chart.current = new Chart(canvas.current, { ...configuration });
    }
  }, [configuration, theme]);
  useLayoutEffect(() => () => chart.current?.destroy(), []);
  return (
    <div class="chart">
      <canvas ref={canvas} role="img" aria-label={label} />
    </div>
  );
}
