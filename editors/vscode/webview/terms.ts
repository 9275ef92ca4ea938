/** Reading and writing SyGuS text. */

import type { State } from "../src/panel/events";

const TOKEN = /\|[^|]*\||"(?:[^"]|"")*"|[()]|[^\s()|"]+/g;

/** The operator and the operands of an application. An atom has none. */
function parts(term: string): string[] {
  const found: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of term.matchAll(TOKEN)) {
    if (depth === 1) start = index;
    if (token === "(") depth += 1;
    else if (token === ")") depth -= 1;
    if (depth === 1 && token !== "(") found.push(term.slice(start, index + token.length));
  }
  return found;
}

/** The operands of a top-level `and`, or else the term alone. */
export function conjuncts(term: string): string[] {
  const [operator, ...operands] = parts(term);
  return operator === "and" && operands.length > 0 ? operands : [term];
}

/** Where a value lies on an axis. Strings, arrays and numbers past a double's range lie nowhere. */
export function coordinate(value: string): number | undefined {
  const number = approximate(value);
  return Number.isFinite(number) ? number : undefined;
}

function approximate(value: string): number {
  if (/^-?\d+(\.\d+)?$/.test(value)) return Number(value);
  if (/^#(x[\da-fA-F]+|b[01]+)$/.test(value)) return Number(`0${value.slice(1)}`);
  if (value === "true" || value === "false") return Number(value === "true");
  const [operator, first, second] = parts(value);
  if (first === undefined) return NaN;
  if (operator === "-" && second === undefined) return -approximate(first);
  if (operator === "/" && second !== undefined) return approximate(first) / approximate(second);
  return NaN;
}

/** A value as it is read best: `(- 3)` is -3. */
export function plainValue(value: string): string {
  return value.replace(/^\(- (\d+(?:\.\d+)?)\)$/, "-$1");
}

/** A state as a formula that can be pasted into the file. */
export function stateFormula(state: State): string {
  const equations = state.map(({ name, value }) => `(= ${name} ${value})`);
  return equations.length > 1 ? `(and ${equations.join(" ")})` : (equations[0] ?? "true");
}

/** The value of a variable, or nothing if the state leaves it out. */
export function valueIn(state: State, name: string): string {
  return state.find((binding) => binding.name === name)?.value ?? "";
}
