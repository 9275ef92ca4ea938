import * as fs from "node:fs";
import * as path from "node:path";
import { test as base, type Browser } from "@playwright/test";
import { CHECKOUT, CodeServer, fromXtask } from "./code-server";
import { Workbench } from "./workbench";

export { expect } from "@playwright/test";

const read = (file: string) => fs.readFileSync(path.join(CHECKOUT, file), "utf8");

export const example = (name: string) => read(`examples/${name}.sl`);
/** Safe, but no invariant can be written, so the search never ends. */
export const ENDLESS = read("tests/protocol/needs-an-exponential.sl");

const CHROMIUM_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--disable-gpu",
  "--no-first-run",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** A window on a new folder, which has not been loaded yet. */
export async function newWindow(browser: Browser, codeServer: CodeServer): Promise<Workbench> {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 860 },
    permissions: ["clipboard-read", "clipboard-write"],
    reducedMotion: "reduce",
  });
  context.setDefaultTimeout(30_000);
  const folder = path.join(fs.mkdtempSync(path.join(codeServer.root, "window-")), "examples");
  fs.mkdirSync(folder);
  const window = new Workbench(await context.newPage(), folder);
  window.configure({});
  return window;
}

interface Shared {
  codeServer: CodeServer;
  /** Loading a window is the slow part, so tests take turns in one, until one of them closes it. */
  sharedWindow: () => Promise<Workbench>;
}

export const test = base.extend<{ code: Workbench }, Shared>({
  launchOptions: { executablePath: fromXtask("CHROMIUM"), args: CHROMIUM_FLAGS },
  codeServer: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
    async ({}, use) => {
      const codeServer = new CodeServer();
      try {
        await codeServer.install();
        await use(codeServer);
      } finally {
        await codeServer.dispose();
      }
    },
    { scope: "worker" },
  ],
  sharedWindow: [
    async ({ browser, codeServer }, use) => {
      const address = await codeServer.serve(true);
      let window: Workbench | undefined;
      await use(async () => {
        if (window?.isOpen) {
          window.configure({});
          await window.clear();
        } else {
          window = await newWindow(browser, codeServer);
          await window.load(address);
        }
        return window;
      });
    },
    { scope: "worker" },
  ],
  code: async ({ sharedWindow }, use, info) => {
    const window = await sharedWindow();
    await use(window);
    if (info.status !== "passed" && window.isOpen) {
      await window.page.screenshot({ path: info.outputPath("window.png") });
    }
  },
});
