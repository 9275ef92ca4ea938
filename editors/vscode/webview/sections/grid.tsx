import type { Grid } from "../../src/panel/messages";
import { Scroller, Section } from "../controls";
import { tabSeparated } from "../format";

/** Columns are drawn up to this size even before they are visited, so the grid holds still. */
const FIRST_SIZES = 12;
const MAX_COLUMNS = 64;

/** The cells that HEnum has visited, numbered in the order of their first reports. */
export function GridSection({ grid: { ladder, visited, current } }: { grid: Grid }) {
  const levels = [...new Set([...ladder, ...visited.map(({ level }) => level)])];
  const largest = Math.max(FIRST_SIZES, ...visited.map(({ size }) => size));
  const columns = Math.min(largest, MAX_COLUMNS);
  const sizes = Array.from({ length: columns }, (_, index) => largest - columns + index + 1);
  const order = new Map(
    visited.map(({ level, size }, index) => [`${String(size)} ${level}`, index + 1]),
  );
  const visit = (level: string, size: number) => order.get(`${String(size)} ${level}`);
  const copy = () =>
    tabSeparated([
      ["level", ...sizes],
      ...levels.map((level) => [level, ...sizes.map((size) => visit(level, size) ?? "")]),
    ]);

  const cell = (level: string, size: number) => {
    const number = visit(level, size);
    if (number === undefined) return <td />;
    const now = current?.level === level && current.size === size;
    return (
      <td class="visited" aria-current={now} style={{ "--recency": number / visited.length }}>
        {number}
      </td>
    );
  };
  return (
    <Section
      name="grid"
      title="Level by size"
      note={current ? `now ${current.level}, size ${String(current.size)}` : undefined}
      copy={visited.length > 0 && copy}
    >
      <Scroller label="The grid">
        <table class="grid">
          <thead>
            <tr>
              <th scope="row">Size</th>
              {sizes.map((size) => (
                <th scope="col">{size}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {levels.map((level) => (
              <tr key={level}>
                <th scope="row">{level}</th>
                {sizes.map((size) => cell(level, size))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <p class="note">
        {visited.length > 0
          ? "The cells that HEnum has visited, numbered by first visit."
          : "Cells fill in as HEnum enumerates their terms."}
      </p>
    </Section>
  );
}
