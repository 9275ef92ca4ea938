import * as path from "node:path";
import { ENDLESS, expect, test } from "./fixtures";

test("a crashed server takes its job and marks along, and restarts from the message", async ({
  code,
  codeServer,
}) => {
  await code.open("crash.sl", ENDLESS);
  await code.command("SyGuS: Synthesize");
  await expect(code.squiggles("info").first()).toBeVisible();
  const { servers } = await codeServer.processes();
  expect(servers).toHaveLength(1);
  for (const server of servers) process.kill(server, "SIGKILL");

  await expect(code.status).toContainText("server stopped");
  await expect(code.squiggles("info")).toHaveCount(0);
  await expect.poll(() => codeServer.processes()).toEqual({ servers: [], jobs: [] });
  await expect(code.notification(/./)).toHaveCount(1);
  await code.notification("stopped unexpectedly").getByRole("button", { name: "Restart" }).click();
  await expect(code.lens("Synthesize invariant")).toBeVisible();
  await expect(code.status).toHaveText("SyGuS");
});

test("without a server there is a remedy, and highlighting, comments and snippets work", async ({
  code,
}) => {
  code.configure({ "sygus.server.path": path.join(code.folder, "missing") });
  await code.open("alone.sl", "");
  await expect(code.notification(/missing" was not found\. Set sygus\.server\.path/)).toBeVisible();
  await expect(code.status).toContainText("server stopped");

  await code.page.keyboard.type("invariant-p");
  await code.page.keyboard.press("Control+Space");
  await code.page
    .locator(".suggest-widget .monaco-list-row", { hasText: "invariant-problem" })
    .click();
  await code.page.keyboard.press("Escape");
  const colour = (word: string) =>
    code.editor.getByText(word, { exact: true }).first().getAttribute("class");
  const words = ["define-fun", "trans", "Bool", "10"];
  await expect.poll(async () => new Set(await Promise.all(words.map(colour))).size).toBe(4);
  await code.select("check-synth");
  await code.page.keyboard.press("ControlOrMeta+/");
  expect(await code.saved()).toContain("; (check-synth)");

  code.configure({});
  await expect(code.lens("Synthesize invariant")).toBeVisible();
  await expect(code.squiggles("error")).toHaveCount(0);
  await code.command("Notifications: Clear All Notifications");
});
