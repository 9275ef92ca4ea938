import { expect, test } from "./fixtures";

const PROBLEM = `(set-logic LIA)
(synth-inv inv ((count Int)))
(define-fun pre ((count Int)) Bool (=   count 0))
(define-fun trans ((count Int) (count! Int)) Bool
(= count! (+ count 1)))
(define-fun post ((count Int)) Bool (>= cuont 0))
(inv-constraint inv pre trans post)
(check-synth)
`;

test("fixes, hover, completion, navigation, renaming and formatting", async ({ code }) => {
  const { page, editor } = code;
  const statusBar = page.locator(".statusbar");
  const goTo = async (text: string) => {
    await code.select(text);
    await page.keyboard.press("ArrowLeft");
  };
  await code.open("editing.sl", PROBLEM);

  await test.step("a quick fix", async () => {
    await expect(code.squiggles("error")).toHaveCount(1);
    await goTo("cuont");
    await code.chooseAction("count");
    await expect(code.squiggles("error")).toHaveCount(0);
  });

  await test.step("hover, definition and references", async () => {
    await goTo("trans post");
    await code.command("Show or Focus Hover");
    await expect(page.locator(".monaco-hover:visible")).toContainText("(count! Int)");
    await page.keyboard.press("Escape");
    await code.command("Go to Definition");
    await expect(statusBar).toContainText("Ln 4,");
    await code.command("Peek References");
    await expect(page.locator(".peekview-title")).toContainText("References (2)");
    await page.keyboard.press("Escape");
  });

  await test.step("highlights, selection, signatures and completion", async () => {
    await goTo("count 1");
    await expect(editor.locator('[class*="wordHighlight"]').first()).toBeAttached();
    await page.keyboard.press("ControlOrMeta+Shift+Space");
    await expect(page.locator(".parameter-hints-widget")).toContainText("(+ ");
    await page.keyboard.press("Escape");
    await page.keyboard.press("Control+Space");
    await expect(page.locator(".suggest-widget", { hasText: "count!" })).toBeVisible();
    await page.keyboard.press("Escape");
    await code.command("Expand Selection");
    await expect(statusBar).toContainText("(5 selected)");
  });

  await test.step("semantic tokens, symbols and folding", async () => {
    await goTo("count 1");
    await code.command("Developer: Inspect Editor Tokens and Scopes");
    await expect(page.locator(".token-inspect-widget")).toContainText(/token type\s*parameter/);
    await page.keyboard.press("Escape");
    await code.command("Go to Symbol in Editor...");
    await expect(page.locator(".quick-input-list")).toContainText("trans");
    await page.keyboard.press("Escape");
    // The body is not indented, so only the server can know that it folds.
    await code.command("Fold All");
    await expect(editor.locator(".inline-folded")).toHaveCount(1);
    await code.command("Unfold All");
  });

  await test.step("renaming and formatting", async () => {
    await goTo("count 1");
    await page.keyboard.press("F2");
    await page.locator(".rename-input:visible").fill("n");
    await page.keyboard.press("Enter");
    await expect.poll(() => code.saved()).toContain("(= n! (+ n 1))");
    await code.command("Format Document");
    await expect.poll(() => code.saved()).toContain("(= count 0)");
  });
});

test("scaffolding, a written-out grammar and conversion", async ({ code }) => {
  await code.open("new.sl", "(set-logic LIA)\n(synth-inv inv ((x Int)))\n");
  await code.select("inv", "synth-inv");
  await code.chooseAction("Scaffold pre, trans and post");
  await expect.poll(() => code.saved()).toContain("(define-fun trans");
  await code.select("inv", "synth-inv");
  await code.chooseAction("Write out the Octagons grammar");
  await expect.poll(() => code.saved()).toContain("(Start Bool");

  await code.open("old.sl", "(synth-fun f ((x Int)) Int ((Start Int (x -1))))\n(check-synth)\n");
  await code.select("Start");
  await code.chooseAction("Convert the file");
  await expect.poll(() => code.saved()).toContain("(- 1)");
});
