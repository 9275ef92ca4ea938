import { defineConfig } from "@playwright/test";

export default defineConfig({
  workers: 1,
  // The workbench has races of its own. A test that needs its second try is reported as flaky.
  retries: 1,
  reporter: "list",
  outputDir: "../../target/vscode/results",
  // These only stop a hung test. Nothing waits for them when all is well.
  timeout: 180_000,
  expect: { timeout: 30_000, toPass: { timeout: 60_000 } },
  projects: [
    { name: "tests", testMatch: "*.spec.ts" },
    { name: "screenshot", testMatch: "screenshot.ts" },
  ],
});
