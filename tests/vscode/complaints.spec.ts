/** What users of other verifiers' extensions complain of. */

import { spawnSync } from "node:child_process";
import { ENDLESS, example, expect, test } from "./fixtures";

const withCandidate = (problem: string, signature: string, body: string) =>
  problem.replace("(check-synth)", `(define-fun inv.candidate ${signature} Bool\n  ${body})\n$&`);
const BROKEN = withCandidate(example("counter"), "((i Int) (n Int))", "(and (<= i n) (<= i 7))");

test("a run shows its progress, and stops by key, button, status bar or light bulb", async ({
  code,
  codeServer,
}) => {
  const jobs = async () => (await codeServer.processes()).jobs;
  code.configure({ "sygus.panel.autoOpen": false });
  await code.open("stop.sl", ENDLESS);
  await expect(code.lens("Synthesize invariant")).toBeVisible();
  await code.page.keyboard.press("ControlOrMeta+Alt+Enter");
  await expect(code.lens("Cancel")).toBeVisible();
  for (let update = 0; update < 3; update++) {
    await expect(code.lenses).not.toHaveText((await code.lenses.textContent()) ?? "");
  }
  await expect(code.lens("Cancel")).toBeVisible();
  await code.page.keyboard.press("ControlOrMeta+Alt+Backspace");
  await expect.poll(jobs).toEqual([]);

  const ways = [
    () => code.titleButton("Cancel Synthesis").click(),
    () => code.status.click(),
    () => code.select("pre trans").then(() => code.chooseFromLightBulb("Cancel synthesis")),
  ];
  for (const stop of ways) {
    await code.titleButton("Synthesize").click();
    await expect(code.titleButton("Cancel Synthesis")).toBeVisible();
    await expect.poll(jobs).toHaveLength(1);
    await stop();
    await expect.poll(jobs).toEqual([]);
  }
});

test("the status bar agrees with the marks", async ({ code }) => {
  await code.open("agree.sl", example("off_by_one"));
  await code.command("SyGuS: Synthesize");
  await expect(code.status).toContainText("infeasible");
  await expect(code.squiggles("error").first()).toBeVisible();

  await code.open("other.sl", example("counter"));
  await expect(code.status).toHaveText("SyGuS");
  await code.open("agree.sl", example("off_by_one"));
  await expect(code.status).toContainText("infeasible");

  await code.replace("(<= i 3)", "(< i 3)");
  await expect(code.squiggles("error")).toHaveCount(0);
  await expect(code.status).toHaveText("SyGuS");
  await code.status.click();
  await expect(code.status).toContainText("proved");
  await expect(code.lenses).toContainText("proved");
});

test("a result does not flicker while typing, and does not hide a typo", async ({ code }) => {
  await code.open("stale.sl", example("counter"));
  await code.command("SyGuS: Synthesize");
  await expect(code.lenses).toContainText("proved");
  await code.select("smallest");

  const flickers = await code.page.evaluateHandle(() => {
    const seen = new Set<string>();
    const look = () => {
      for (const part of ['[id="sygus.sygus.job"]', ".codelens-decoration"]) {
        if (!document.querySelector(part)?.textContent.includes("proved")) seen.add(part);
      }
    };
    const observer = new MutationObserver(look);
    observer.observe(document.body, { childList: true, subtree: true, characterData: true });
    return { seen, observer };
  });
  await code.page.keyboard.type("very first", { delay: 100 });
  const seen = await flickers.evaluate(({ seen, observer }) => {
    observer.disconnect();
    return [...seen];
  });
  expect(seen).toEqual([]);

  await code.replace("(>= n 0)", "(>= nn 0)");
  await expect(code.squiggles("error")).toHaveCount(1);
  await expect(code.status).not.toContainText("proved");
  await expect(code.lenses).not.toContainText("proved");
  await code.awaitPanel();
  await expect(code.panel.getByRole("button", { name: "Synthesize" })).toBeVisible();
});

test("a counterexample can be read and copied", async ({ code }) => {
  await code.open("copy.sl", BROKEN);
  const states = /i = 7, n = \d+.*i!? = 8, n!? = \d+/s;
  const row = await code.problems(states);
  await row.click();
  await row.click({ button: "right" });
  await code.page.getByRole("menuitem", { name: "Copy Message" }).hover();
  await code.page.keyboard.press("Enter");
  await expect.poll(() => code.page.evaluate(() => navigator.clipboard.readText())).toMatch(states);
});

test("wrong and undecided look different, and settings need no restart", async ({
  code,
  codeServer,
}) => {
  await code.open("wrong.sl", example("off_by_one"));
  await code.command("SyGuS: Synthesize");
  await expect(code.status.locator(".codicon-error")).toBeVisible();
  await expect(code.squiggles("error").first()).toBeVisible();
  const { servers } = await codeServer.processes();

  code.configure({ "sygus.timeout": 0.5, "editor.lineNumbers": "off" });
  await code.open("undecided.sl", ENDLESS);
  // The line numbers go when VS Code has read the settings.
  await expect(code.editor.locator(".line-numbers")).toHaveCount(0);
  await code.command("SyGuS: Synthesize");
  await expect(code.status.locator(".codicon-question")).toBeVisible();
  await expect(code.lenses).toContainText(/could\snot\sdecide/);
  await expect(code.squiggles("warning")).toHaveCount(1);
  await expect(code.squiggles("error")).toHaveCount(0);
  expect((await codeServer.processes()).servers).toEqual(servers);
});

test("the editor and the command line give the same answer", async ({ code, codeServer }) => {
  code.configure({ "sygus.threads": 1, "sygus.strategy": "henum", "editor.lineNumbers": "off" });
  await code.open("same.sl", example("fib_19"));
  await expect(code.editor.locator(".line-numbers")).toHaveCount(0);
  await code.command("SyGuS: Synthesize");
  await code.lens("Insert").click();
  await expect(code.page.locator(".tab.dirty")).toBeVisible();

  const flags = ["solve", "--threads=1", "--strategy=henum", `${code.folder}/same.sl`];
  const { stdout } = spawnSync(codeServer.binary, flags, { encoding: "utf8" });
  const answer = /\(define-fun inv (.*)\)\s*\)/s.exec(stdout)?.[1];
  const squeezed = (text = "no answer") => text.replaceAll(/\s+/g, " ");
  expect(squeezed(await code.saved())).toContain(`inv.candidate ${squeezed(answer)}`);
});
