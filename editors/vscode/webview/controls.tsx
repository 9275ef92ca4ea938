import { type ComponentChildren, createContext } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";

import type { Preferences } from "../src/panel/messages";
import { send } from "./host";

/** The user's choices, and the way to change some. */
export const Choices = createContext<[Preferences, (change: Partial<Preferences>) => void]>([
  { collapsed: [] },
  () => undefined,
]);

/** A button that copies `text()`, and says that it has. */
export function Copy({ what, text }: { what: string; text: () => string }) {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return undefined;
    const timer = setTimeout(setCopied, 1200, false);
    return () => {
      clearTimeout(timer);
    };
  }, [copied]);
  const copy = () => {
    send({ type: "copy", text: text() });
    setCopied(true);
  };
  const label = copied ? "Copied" : `Copy ${what}`;
  return (
    <button class="icon" title={label} aria-label={label} onClick={copy}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={copied ? "M2.5 8.5l4 4 7-9" : "M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1"} />
      </svg>
    </button>
  );
}

interface SectionProps {
  /** The value of `data-section`. */
  name: string;
  title: string;
  note?: string | false | undefined;
  copy?: (() => string) | false;
  children: ComponentChildren;
}

/** A part of the panel that can be folded. A folded part draws nothing. */
export function Section({ name, title, note, copy, children }: SectionProps) {
  const [{ collapsed }, choose] = useContext(Choices);
  const open = !collapsed.includes(name);
  const toggle = () => {
    choose({
      collapsed: open ? [...collapsed, name] : collapsed.filter((other) => other !== name),
    });
  };
  return (
    <section data-section={name} aria-label={title}>
      <div class="row">
        <h2>
          <button class="fold" aria-expanded={open} onClick={toggle}>
            {title}
          </button>
        </h2>
        <span class="note">{note}</span>
        {copy && <Copy what={`“${title}”`} text={copy} />}
      </div>
      {open && children}
    </section>
  );
}

/** A box that scrolls when its content is too large, by keyboard too. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    <div class="scroller" tabIndex={0} role="group" aria-label={label}>
      {children}
    </div>
  );
}
