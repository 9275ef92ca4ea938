import * as path from "node:path";
import { CHECKOUT } from "./code-server";
import { example, expect, test } from "./fixtures";

test("the README's screenshot", async ({ code }) => {
  await code.page.setViewportSize({ width: 1600, height: 900 });
  code.configure({ "workbench.colorTheme": "Default Dark Modern", "editor.wordWrap": "on" });
  await code.open("fib_19.sl", example("fib_19"));
  await expect(code.editor).toHaveClass(/vs-dark/);
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.command("SyGuS: Synthesize and Insert");
  await expect(code.lenses.last()).toContainText(/implies\spost\s✓/);
  await expect(code.lens("Ω≤")).toBeVisible();
  await expect(code.panel.locator("canvas").first()).toBeVisible();
  await code.saved();
  await code.page.mouse.move(0, 0);
  await code.page.screenshot({ path: path.join(CHECKOUT, "docs/images/vscode.png") });
});
