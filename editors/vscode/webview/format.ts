/** Numbers and tables as text. Counts stay decimal strings, since they outgrow a double. */

/** Every digit, in groups of three. */
export function fullCount(count: string | number): string {
  return BigInt(count).toLocaleString("en-US");
}

/** Every digit of a short count, and three digits of a long one. */
export function shortCount(count: string): string {
  if (count.length <= 7) return fullCount(count);
  return BigInt(count)
    .toLocaleString("en-US", {
      notation: "scientific",
      minimumFractionDigits: 2,
      maximumFractionDigits: 2,
    })
    .toLowerCase();
}

/** A count's height on a logarithmic axis that has room for zero: 0 is at -1, 1 at 0, 10 at 1. */
export function magnitude(count: string): number {
  if (count === "0") return -1;
  const head = count.slice(0, 15);
  return Math.log10(Number(head)) + count.length - head.length;
}

/** The count at a whole `magnitude`. */
export function magnitudeLabel(height: number): string {
  if (height < 0) return "0";
  return height <= 3 ? fullCount(10 ** height) : `1e${String(height)}`;
}

export function counted(count: number, noun: string): string {
  return `${fullCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function duration(seconds: number): string {
  return seconds < 0.01 ? "under 0.01 s" : `${seconds.toFixed(seconds < 1 ? 2 : 1)} s`;
}

/** Tab-separated values, which a spreadsheet takes as a table. */
export function tabSeparated(rows: (string | number)[][]): string {
  const field = (text: string) => (/[\t\n"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((row) => row.map(String).map(field).join("\t")).join("\n");
}
