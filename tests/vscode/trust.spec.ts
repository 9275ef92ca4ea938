import * as fs from "node:fs";
import * as path from "node:path";
import { example, expect, newWindow, test } from "./fixtures";

test("a workspace names the server only once it is trusted", async ({ browser, codeServer }) => {
  const code = await newWindow(browser, codeServer);
  const [script, trace] = [path.join(code.folder, "server.sh"), path.join(code.folder, "ran")];
  const text = `#!/bin/sh\ntouch '${trace}'\nexec '${codeServer.binary}' "$@"\n`;
  fs.writeFileSync(script, text, { mode: 0o755 });
  code.configure({ "sygus.server.path": script });

  await code.load(await codeServer.serve(false));
  await code.open("untrusted.sl", example("counter"));
  await expect(code.page.locator(".statusbar")).toContainText("Restricted Mode");
  await expect(code.lens("Synthesize invariant")).toBeVisible();
  expect(fs.existsSync(trace)).toBe(false);

  await code.command("Workspaces: Manage Workspace Trust");
  await code.page
    .getByRole("button", { name: /^Trust\b/ })
    .first()
    .click();
  await expect.poll(() => fs.existsSync(trace)).toBe(true);
  await code.close();
});
