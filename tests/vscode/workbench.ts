import * as fs from "node:fs";
import * as path from "node:path";
import { expect, type FrameLocator, type Locator, type Page } from "@playwright/test";

/** One VS Code window on a folder, driven by clicks and keys. */
export class Workbench {
  readonly editor: Locator;
  readonly lenses: Locator;
  readonly hints: Locator;
  readonly status: Locator;
  readonly panel: FrameLocator;
  private file = "";

  constructor(
    readonly page: Page,
    readonly folder: string,
  ) {
    this.editor = page.locator('.editor-instance .monaco-editor[data-uri$=".sl"]');
    this.lenses = this.editor.locator(".codelens-decoration");
    this.hints = this.editor.locator('.view-line span[class*="dyn-rule-"]');
    this.status = page.locator('.statusbar-item[id="sygus.sygus.job"]');
    this.panel = page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  get isOpen(): boolean {
    return !this.page.isClosed();
  }

  async load(address: URL): Promise<void> {
    await this.page.goto(`${address.href}?folder=${encodeURIComponent(this.folder)}`);
    await expect(this.page.locator(".explorer-folders-view")).toBeVisible({ timeout: 90_000 });
  }

  /** Writes a file and opens it from the explorer. */
  async open(name: string, text: string): Promise<void> {
    this.file = path.join(this.folder, name);
    fs.writeFileSync(this.file, text);
    await this.page.locator(".explorer-folders-view").hover();
    await this.page.getByRole("button", { name: "Refresh Explorer" }).click();
    await this.page.getByRole("treeitem", { name, exact: true }).click();
    await expect(this.editor).toHaveAttribute("data-uri", new RegExp(`/${name}$`));
    await this.focus();
  }

  /** Replaces the workspace's settings, as an edit to `settings.json` does. */
  configure(settings: Record<string, unknown>): void {
    fs.mkdirSync(path.join(this.folder, ".vscode"), { recursive: true });
    fs.writeFileSync(path.join(this.folder, ".vscode/settings.json"), JSON.stringify(settings));
  }

  /** Runs a command from the palette. */
  async command(title: string): Promise<void> {
    const input = this.page.locator(".quick-input-box input");
    const row = this.page.locator(".quick-input-list").getByText(title, { exact: true }).first();
    // The palette lists what was available when it opened, and closes if the focus moves.
    await expect(async () => {
      if (await input.isVisible()) await input.press("Escape");
      await this.page.keyboard.press("F1");
      await input.fill(`>${title}`, { timeout: 3000 });
      await row.click({ timeout: 3000 });
    }).toPass();
  }

  async focus(): Promise<void> {
    await this.page.getByRole("tab", { name: path.basename(this.file) }).click();
    await expect(this.editor).toHaveClass(/\bfocused\b/);
  }

  /** Selects the first occurrence of `text`, or the first that follows `after`. */
  async select(text: string, after?: string): Promise<void> {
    if (after) {
      await this.select(after);
      await this.page.keyboard.press("ArrowRight");
    } else {
      await this.focus();
      await this.page.keyboard.press("ControlOrMeta+Home");
    }
    await this.page.keyboard.press("ControlOrMeta+f");
    const find = this.editor.getByRole("textbox", { name: "Find", exact: true });
    // The cursor moves only when the text to find changes.
    await find.clear();
    await find.fill(text);
    await expect(this.page.locator(".statusbar")).toContainText(`(${text.length} selected)`);
    await this.page.keyboard.press("Escape");
  }

  async replace(text: string, replacement: string, after?: string): Promise<void> {
    await this.select(text, after);
    await this.page.keyboard.press("Delete");
    await this.page.keyboard.insertText(replacement);
  }

  /** Saves the file and reads it. */
  async saved(): Promise<string> {
    await this.focus();
    await this.page.keyboard.press("ControlOrMeta+s");
    await expect(this.page.locator(".tab.dirty")).toHaveCount(0);
    return fs.readFileSync(this.file, "utf8");
  }

  chooseFromLightBulb(title: string): Promise<void> {
    const bulb = this.editor.locator('.lightBulbWidget, [class*="codicon-gutter-lightbulb"]');
    return this.choose(title, () =>
      bulb.filter({ visible: true }).first().click({ timeout: 5000 }),
    );
  }

  /** Opens the light bulb's menu with its key, which works where VS Code draws no bulb. */
  chooseAction(title: string): Promise<void> {
    return this.choose(title, () => this.page.keyboard.press("ControlOrMeta+."));
  }

  private async choose(title: string, openMenu: () => Promise<void>): Promise<void> {
    const action = this.page.locator(".action-widget .monaco-list-row", { hasText: title });
    await expect(async () => {
      await openMenu();
      await expect(action).toBeVisible({ timeout: 3000 });
    }).toPass();
    // The menu ignores the mouse until it has moved.
    await action.hover({ force: true });
    await action.click();
  }

  /** Waits for a panel that is opening. A window's first webview may never get its service worker. */
  async awaitPanel(): Promise<void> {
    const tab = this.page.getByRole("tab", { name: /^Synthesis/ });
    await expect(tab).toBeVisible();
    await expect(async () => {
      try {
        await expect(this.panel.locator("body")).toBeAttached({ timeout: 10_000 });
      } catch (error) {
        await tab.click({ button: "middle" });
        await this.titleButton("Show the Synthesis Panel").click();
        throw error;
      }
    }).toPass();
  }

  lens(title: string): Locator {
    return this.lenses.locator("a", { hasText: title });
  }

  titleButton(title: string): Locator {
    return this.page
      .locator(".editor-actions")
      .getByRole("button", { name: new RegExp(`^${title}`) });
  }

  squiggles(severity: "error" | "warning" | "info"): Locator {
    return this.editor.locator(`.squiggly-${severity}`);
  }

  /** Opens the Problems view, and gives its rows that match. */
  async problems(text: string | RegExp): Promise<Locator> {
    await this.command("Problems: Focus on Problems View");
    return this.page.locator(".markers-panel .monaco-list-row", { hasText: text });
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  /** Leaves an empty window for the next test. */
  async clear(): Promise<void> {
    if (await this.page.locator(".tab.dirty").count()) await this.saved();
    await this.command("View: Close All Editor Groups");
    await expect(this.page.locator(".tabs-container .tab")).toHaveCount(0);
    if (await this.page.locator(".part.panel").isVisible()) {
      await this.page.keyboard.press("ControlOrMeta+j");
    }
  }

  /** Closes the window as a user does, which lets it say goodbye. */
  async close(): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.context().close();
  }
}
