import assert from "node:assert/strict";
import { after, before, test } from "node:test";

import type { Browser, Locator } from "playwright-core";

import { LIMITS } from "../src/panel/record";
import { endless, enter, gaveUp, guess, recorded, refutation, STARTED, state, URI } from "./jobs";
import { launch, Stage } from "./stage";

const HOSTILE = "|<img src=x onerror=alert(1)>|";

let browser: Browser;
before(async () => (browser = await launch()));
after(() => browser.close());

function onStage(name: string, body: (stage: Stage) => Promise<void>): void {
  test(name, async () => {
    const stage = await Stage.open(browser);
    try {
      await body(stage);
      assert.deepEqual(stage.faults, []);
      const overflow = await stage.page.evaluate(
        () => document.documentElement.scrollWidth - innerWidth,
      );
      assert.ok(overflow <= 0, "the page is wider than the panel");
    } finally {
      await stage.close();
    }
  });
}

/** Waits until a section's chart has a pixel of this colour. */
async function painted({ page }: Stage, section: string, colour: number[]): Promise<void> {
  await page.waitForFunction(
    ({ section, colour }) => {
      const canvas = document.querySelector<HTMLCanvasElement>(
        `[data-section="${section}"] canvas`,
      );
      const pixels = canvas?.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data;
      return pixels?.some(
        (_, at) => at % 4 === 0 && colour.every((part, index) => pixels[at + index] === part),
      );
    },
    { section, colour },
  );
}

function button(within: Locator, name: string): Locator {
  return within.getByRole("button", { name }).first();
}

onStage("an empty panel says what to do, and starts a search", async (stage) => {
  await stage.page.getByText("Open a SyGuS file").waitFor();
  stage.model.select(URI);
  stage.feed.schedule();
  assert.deepEqual(await stage.press(button(stage.section("summary"), "Synthesize")), {
    type: "act",
    action: "synthesize",
  });
});

onStage("a solved job shows its answer, rounds, grid and Ω, and copies them", async (stage) => {
  stage.play(recorded("solved"));
  const result = stage.model.view().result;
  assert.ok(result?.outcome === "solved");
  assert.deepEqual(await stage.press(button(stage.section("answer"), "Copy")), {
    type: "copy",
    text: result.answer[0]?.text,
  });
  assert.equal(
    (await stage.section("answer").locator("pre").innerText()).replace(/\s+/g, " "),
    result.answer[0]?.text,
  );

  const round = stage.page.locator('[data-round="24"]');
  assert.match(await round.innerText(), /\(= \(div odd 2\) i\)[^]*not preserved[^]*odd = 6 → 8/);
  assert.deepEqual(await stage.press(button(round, "Copy the counterexample")), {
    type: "copy",
    text: "; not preserved\n(and (= i 3) (= odd 6) (= sum 9) (= n 4))\n; after the step\n(and (= i 4) (= odd 8) (= sum 15) (= n 4))",
  });
  assert.equal(
    await stage.section("grid").locator(".visited").count(),
    stage.model.view().grid.visited.length,
  );
  assert.match(
    await stage.section("omega").innerText(),
    /Peano\s+≈ 5,725,342\s+5,521,024 – 5,725,342/,
  );
});

onStage(
  "a name that looks like HTML stays text in the trace, the rounds and the plot",
  async (stage) => {
    stage.play(recorded("infeasible"));
    await stage.section("trace").waitFor();
    for (const name of ["trace", "rounds", "states"]) {
      assert.ok((await stage.section(name).textContent())?.includes(HOSTILE), name);
    }
    await stage.section("states").getByText("6 bad").waitFor();
    assert.equal(await stage.page.locator("img").count(), 0);
    assert.deepEqual(await stage.section("trace").locator("tr:last-child td").allInnerTexts(), [
      "5",
      "-10",
    ]);
  },
);

onStage("the policy refuses a script without the nonce", async (stage) => {
  const refused = stage.page.waitForEvent("console");
  await stage.page.evaluate(() => {
    document.body.appendChild(document.createElement("script")).text = "document.title = 'ran'";
  });
  assert.match((await refused).text(), /Content Security Policy/);
  assert.equal(await stage.page.title(), "Synthesis");
  stage.faults.length = 0;
});

onStage("a long trace shows both ends, and how much lies between", async (stage) => {
  const trace = Array.from({ length: 5000 }, (_, step) => ({ step, state: state({ i: step }) }));
  const evidence = { summary: "it fails", trace };
  stage.play([
    STARTED,
    { event: "finished", outcome: "infeasible", evidence, engine: "", rounds: 0, seconds: 1 },
  ]);
  await stage.page.getByText("4,800 more steps").waitFor();
  assert.equal(await stage.section("trace").locator("tbody tr").count(), 201);
});

onStage("giving up is told apart from infeasible", async (stage) => {
  stage.play([STARTED, gaveUp("the time limit of 60s ran out")]);
  assert.match(await stage.section("reason").innerText(), /time limit of 60s/);
  assert.match(await stage.section("summary").innerText(), /Could not decide/);
});

onStage("a cancelled job leaves only the reason why the panel is empty", async (stage) => {
  stage.play([STARTED, guess(1, "true")]);
  await stage.section("rounds").getByText("Round 1").waitFor();
  enter(stage.model, "idle");
  stage.feed.schedule();
  await stage.section("rounds").waitFor({ state: "detached" });
  stage.model.accept({ ...gaveUp("cancelled"), uri: URI });
  stage.feed.schedule();
  await stage.page.getByText("The last search stopped: cancelled.").waitFor();
});

onStage("the charts follow a change of theme", async (stage) => {
  stage.play(recorded("solved"));
  await painted(stage, "omega", [0x37, 0x94, 0xff]);
  await painted(stage, "states", [0xf1, 0x4c, 0x4c]);
  await stage.setTheme("light");
  await painted(stage, "omega", [0x1a, 0x85, 0xff]);
  await painted(stage, "states", [0xe5, 0x14, 0x00]);
});

onStage("any two variables are plotted, and the choices outlive the page", async (stage) => {
  const good = [
    state({ x: 1, y: "(- 3)", on: "true" }),
    state({ x: 2, y: "9".repeat(400), on: "false" }),
  ];
  stage.play([STARTED, guess(1, "true"), { event: "states", good }]);
  await stage.page.getByText("Not drawn: 1 state").waitFor();
  await stage.page.getByRole("combobox", { name: "Up" }).selectOption("on");
  await stage.press(button(stage.section("rounds"), "Rounds"));
  await stage.load();
  await stage.page.getByRole("img", { name: "States by x and on" }).waitFor();
  await stage.page.getByText("2 good").waitFor();
  assert.equal(await stage.page.locator("[data-round]").count(), 0);
});

onStage("pausing holds the rounds still while the summary goes on", async (stage) => {
  stage.play([STARTED, guess(1, "true"), refutation(1, "bad", state({ x: 1 }))]);
  await button(stage.section("summary"), "Pause view").click();
  stage.play([guess(2, "false")]);
  await stage.section("summary").getByText("round 2").waitFor();
  assert.equal(await stage.page.locator("[data-round]").count(), 1);
  await button(stage.section("summary"), "Resume view").click();
  await stage.page.locator('[data-round="2"]').waitFor();
});

onStage("after 100,000 events the page is bounded, and still answers", async (stage) => {
  stage.play([STARTED]);
  for (let last = 1000; last <= 20_000; last += 1000) {
    stage.play(endless(last - 999, last));
    await stage.page.locator(`[data-round="${last}"]`).waitFor();
  }
  const more = button(stage.section("rounds"), "Show earlier rounds");
  while (await more.isVisible()) await more.press("Enter");
  assert.equal(await stage.page.locator("[data-round]").count(), LIMITS.rounds.entries);
  assert.equal(
    await stage.page.locator(`[data-points="${LIMITS.statesOfAKind.entries}"]`).count(),
    3,
  );
  assert.ok((await stage.page.locator("*").count()) < 5000);
  assert.deepEqual(await stage.press(button(stage.section("summary"), "Cancel")), {
    type: "act",
    action: "cancel",
  });
});
