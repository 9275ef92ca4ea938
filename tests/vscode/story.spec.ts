import { ENDLESS, example, expect, test } from "./fixtures";

const MARKUP = "|<img src=x onerror=alert(1)>|";

test("from a typo to an answer, a counterexample, Cancel and a closed window", async ({
  code,
  codeServer,
}) => {
  const jobs = async () => (await codeServer.processes()).jobs;

  await test.step("a typo is marked and cleared", async () => {
    await code.open("story.sl", example("counter"));
    await expect(code.lens("Synthesize invariant")).toBeVisible();
    await code.replace("(>= n 0)", "(>= nn 0)");
    await expect(code.squiggles("error")).toHaveCount(1);
    await code.replace("nn", "n");
    await expect(code.squiggles("error")).toHaveCount(0);
  });

  await test.step("the light bulb inserts the answer", async () => {
    await code.select("pre trans");
    await code.chooseFromLightBulb("Synthesize invariant");
    await expect(code.editor).toContainText("inv.candidate");
    await expect(code.status).toContainText("proved");
    await expect(code.lenses.last()).toContainText(/initial\s✓.*preserved\s✓.*implies\spost\s✓/);
  });

  await test.step("a broken answer gets a counterexample", async () => {
    const body = /inv\.candidate .*? Bool\s+(.*)\)\n/.exec(await code.saved())?.[1];
    if (!body) throw new Error("the saved file has no answer");
    await code.replace(body, `(and ${body} (<= i 7))`, "inv.candidate");
    await expect(code.lenses.last()).toContainText(/initial\s✓.*preserved\s✗/);
    await expect(code.squiggles("warning")).toHaveCount(1);
    await expect(code.hints.filter({ hasText: /=\s8$/ }).first()).toBeVisible();
    await code.saved();
  });

  await test.step("an endless job fills the panel, where markup is text", async () => {
    await code.open("endless.sl", ENDLESS.replaceAll(/\bx\b(?!!)/g, MARKUP));
    await code.titleButton("Synthesize").click();
    await code.awaitPanel();
    const body = code.panel.locator("body");
    await expect(body).toContainText("endless.sl");
    await expect(body).toContainText("<img src=x onerror=alert(1)>");
    for (const section of ["Rounds", "Level by size", "Ω by level"]) {
      await expect(body).toContainText(section);
    }
    await expect(code.panel.locator("canvas").first()).toBeAttached();
    await expect(code.panel.locator("img")).toHaveCount(0);
    await expect(code.editor.locator("img")).toHaveCount(0);
    await expect(body).not.toHaveText((await body.textContent()) ?? "");
    expect(await jobs()).toHaveLength(1);
  });

  await test.step("Cancel ends it", async () => {
    await code.lens("Cancel").click();
    await expect(code.lens("Synthesize invariant")).toBeVisible();
    await expect(code.panel.getByRole("button", { name: "Synthesize" })).toBeVisible();
    await expect.poll(jobs).toEqual([]);
  });

  await test.step("closing the window in mid-search leaves no process", async () => {
    await code.lens("Synthesize invariant").click();
    await expect.poll(jobs).toHaveLength(1);
    expect((await codeServer.processes()).servers).toHaveLength(1);
    await code.close();
    await expect.poll(() => codeServer.processes()).toEqual({ servers: [], jobs: [] });
  });
});
