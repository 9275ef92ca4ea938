import { useEffect, useState } from "preact/hooks";

/** VS Code's colours, as a canvas needs them: by value. */
export interface Theme {
  font: string;
  text: string;
  line: string;
  /** One of the colours that panel.css names. */
  colour: (name: string) => string;
}

function readTheme(): Theme {
  const style = getComputedStyle(document.body);
  const variable = (name: string) => style.getPropertyValue(name).trim();
  return {
    font: style.fontFamily,
    text: style.color,
    line: `color-mix(in srgb, ${style.color} 15%, transparent)`,
    colour: (name) => variable(`--${name}`) || style.color,
  };
}

/** The current theme. VS Code changes it by rewriting the root's style and the body's class. */
export function useTheme(): Theme {
  const [theme, setTheme] = useState(readTheme);
  useEffect(() => {
    const observer = new MutationObserver(() => {
      setTheme(readTheme());
    });
    observer.observe(document.documentElement, { attributeFilter: ["style"] });
    observer.observe(document.body, { attributeFilter: ["class"] });
    return () => {
      observer.disconnect();
    };
  }, []);
  return theme;
}
