import { readFileSync } from "node:fs";
import { join } from "node:path";

import { type Browser, chromium, type Locator, type Page } from "playwright-core";

import type { JobEvent } from "../src/panel/events";
import { Feed } from "../src/panel/feed";
import type { Request } from "../src/panel/messages";
import { PanelModel } from "../src/panel/model";
import { pageHtml } from "../src/panel/page";
import { play } from "./jobs";
import { rootStyle, type ThemeName } from "./themes";

/** Nothing listens here: the stage answers each request before it leaves the browser. */
const ORIGIN = "http://127.0.0.1";

export function launch(): Promise<Browser> {
  const offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: [offline],
  });
}

/** The real model, feed, page and bundle in Chromium, with only VS Code's part played here. */
export class Stage {
  readonly model = new PanelModel();
  readonly requests: Request[] = [];
  /** Script errors, policy violations, dialogs, and requests for anything but the bundle. */
  readonly faults: string[] = [];
  readonly feed = new Feed(this.model, (update) => {
    this.page
      .evaluate((json) => {
        window.postMessage(JSON.parse(json), "*");
      }, JSON.stringify(update))
      .catch((error: unknown) => this.faults.push(String(error)));
  });

  private constructor(readonly page: Page) {}

  static async open(browser: Browser, width = 400): Promise<Stage> {
    const page = await browser.newPage({ viewport: { width, height: 900 } });
    const stage = new Stage(page);
    page.on("pageerror", (error) => stage.faults.push(error.message));
    page.on(
      "console",
      (message) => message.type() === "error" && stage.faults.push(message.text()),
    );
    page.on("dialog", (dialog) => stage.faults.push(dialog.message()));
    await page.route("**/*", (route) => {
      const name = route.request().url().replace(`${ORIGIN}/`, "");
      if (name === "") {
        const body = pageHtml({ script: "webview.js", style: "webview.css", source: ORIGIN });
        return route.fulfill({ contentType: "text/html", body });
      }
      if (name === "webview.js" || name === "webview.css") {
        const contentType = name.endsWith("css") ? "text/css" : "text/javascript";
        return route.fulfill({ contentType, body: readFileSync(join(__dirname, "../dist", name)) });
      }
      stage.faults.push(`requested ${name}`);
      return route.abort();
    });
    await page.exposeFunction("toHost", (request: Request) => {
      stage.requests.push(request);
      stage.feed.receive(request);
    });
    await page.addInitScript("window.acquireVsCodeApi = () => ({ postMessage: toHost })");
    await stage.load();
    return stage;
  }

  /** Starts the page afresh, as reopening the panel does. */
  async load(): Promise<void> {
    this.feed.disconnect();
    await this.page.goto(`${ORIGIN}/`);
    await this.setTheme("dark");
    await this.section("summary").waitFor();
  }

  async setTheme(theme: ThemeName): Promise<void> {
    await this.page.evaluate(
      (style) => (document.documentElement.style.cssText = style),
      rootStyle(theme),
    );
  }

  play(events: Iterable<JobEvent>): void {
    play(this.model, events);
    this.feed.schedule();
  }

  section(name: string): Locator {
    return this.page.locator(`[data-section="${name}"]`);
  }

  /** Presses a button by keyboard, and returns the request that it makes. */
  async press(button: Locator): Promise<Request | undefined> {
    await button.press("Enter");
    // Messages keep their order, so the button's has arrived once this one has.
    await this.page.evaluate("toHost({ type: 'drawn' })");
    return this.requests.findLast(({ type }) => type !== "drawn");
  }

  async close(): Promise<void> {
    this.feed.disconnect();
    await this.page.close();
  }
}
