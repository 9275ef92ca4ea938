/** The colours that the panel uses, with their values in VS Code's default themes. */

const NAMES = ["dark", "light", "high-contrast"] as const;
export type ThemeName = (typeof NAMES)[number];

const COLOURS: Record<string, [dark: string, light: string, highContrast: string]> = {
  foreground: ["#cccccc", "#3b3b3b", "#ffffff"],
  descriptionForeground: ["#9d9d9d", "#3b3b3b", "#ffffffb3"],
  errorForeground: ["#f85149", "#f85149", "#f48771"],
  focusBorder: ["#0078d4", "#005fb8", "#f38518"],
  contrastBorder: ["", "", "#6fc3df"],
  "editor-background": ["#1f1f1f", "#ffffff", "#000000"],
  "editorWarning-foreground": ["#cca700", "#bf8803", "#ffd370"],
  "panel-border": ["#2b2b2b", "#e5e5e5", "#6fc3df"],
  "textLink-foreground": ["#4daafc", "#005fb8", "#21a6ff"],
  "button-background": ["#0078d4", "#005fb8", ""],
  "button-foreground": ["#ffffff", "#ffffff", "#ffffff"],
  "button-border": ["#ffffff12", "#0000001a", "#6fc3df"],
  "button-secondaryBackground": ["#313131", "#e5e5e5", ""],
  "button-secondaryForeground": ["#cccccc", "#3b3b3b", "#ffffff"],
  "dropdown-background": ["#313131", "#ffffff", "#000000"],
  "dropdown-foreground": ["#cccccc", "#3b3b3b", "#ffffff"],
  "dropdown-border": ["#3c3c3c", "#cecece", "#6fc3df"],
  "charts-blue": ["#3794ff", "#1a85ff", "#3794ff"],
  "charts-green": ["#89d185", "#388a34", "#89d185"],
  "charts-yellow": ["#cca700", "#bf8803", "#ffd370"],
  "charts-red": ["#f14c4c", "#e51400", "#f48771"],
  "charts-purple": ["#b180d7", "#652d90", "#b180d7"],
  "terminal-ansiCyan": ["#11a8cd", "#0598bc", "#00cdcd"],
};

/** The style that VS Code gives a webview's root element. */
export function rootStyle(theme: ThemeName): string {
  const colours = Object.entries(COLOURS).flatMap(([name, values]) => {
    const value = values[NAMES.indexOf(theme)];
    return value ? [`${name}: ${value}`] : [];
  });
  const fonts = [
    "font-family: system-ui, sans-serif",
    "font-size: 13px",
    "editor-font-family: monospace",
  ];
  return [...colours, ...fonts].map((declaration) => `--vscode-${declaration};`).join("");
}
