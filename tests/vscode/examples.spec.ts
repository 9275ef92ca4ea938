import { example, expect, test } from "./fixtures";

test("a string example is solved, and the input that it leaves open is added", async ({ code }) => {
  const hints = (sign: string) => code.hints.filter({ hasText: new RegExp(`${sign}\\s"`) });

  await test.step("the light bulb inserts an answer, which every example shows", async () => {
    await code.open("user_name.sl", example("user_name"));
    await expect(code.lens("Synthesize function")).toBeVisible();
    await code.select("bob@mail");
    await code.chooseFromLightBulb("Synthesize function");
    await expect(code.editor).toContainText("user.candidate");
    await expect(hints("✓")).toHaveText([/"ada"/, /"bob"/]);
  });

  await test.step("a lens and the panel show the open input", async () => {
    await expect(code.lenses.filter({ hasText: /The\sexamples\sleave/ })).toBeVisible();
    await code.awaitPanel();
    await expect(code.panel.locator('[data-section="ambiguity"]')).toContainText("address = ");
    await expect(code.panel.locator('[data-section="states"]')).toHaveCount(0);
  });

  await test.step("the other output becomes an example, which the candidate fails", async () => {
    await code.select("bob@mail");
    await code.chooseAction("as another answer returns");
    await expect(hints("✗")).toHaveCount(1);
  });

  await test.step("a second search meets all three", async () => {
    await code.select("bob@mail");
    await code.chooseAction("Synthesize function");
    await expect(hints("✓")).toHaveCount(3);
  });
});
