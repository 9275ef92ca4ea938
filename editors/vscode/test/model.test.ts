import assert from "node:assert/strict";
import { test } from "node:test";

import type { JobEvent } from "../src/panel/events";
import { Feed, UPDATE_INTERVAL } from "../src/panel/feed";
import type { Update } from "../src/panel/messages";
import { MAX_DOCUMENTS, PanelModel } from "../src/panel/model";
import { LIMITS } from "../src/panel/record";
import {
  endless,
  enter,
  gaveUp,
  guess,
  play,
  recorded,
  refutation,
  STARTED,
  state,
  URI,
} from "./jobs";

function after(events: Iterable<JobEvent>): PanelModel {
  const model = new PanelModel();
  play(model, events);
  return model;
}

test("each round has its candidate and its counterexample, in whichever order they come", () => {
  const counterexample = refutation(1, "bad", state({ x: 1 }));
  const { rounds, file } = after([STARTED, counterexample, guess(2, "b"), guess(1, "a")]).view();
  assert.equal(file, "my loop.sl");
  assert.deepEqual(
    rounds.map((round) => [round.candidate?.definitions[0]?.body, round.counterexamples.length]),
    [
      ["b", 0],
      ["a", 1],
    ],
  );
});

test("a state that is found to be reachable is no longer undecided", () => {
  const undecided = refutation(1, "neither", state({ x: 1 }));
  const { states } = after([
    STARTED,
    undecided,
    { event: "states", good: [undecided.state] },
    undecided,
  ]).view();
  assert.deepEqual(states, { good: [undecided.state], bad: [], neither: [] });
});

test("a function's counterexample is in its round, and is no state", () => {
  const input = { ...refutation(1, "neither", state({ x: 1 })), condition: "constraint" as const };
  const { rounds, states } = after([STARTED, input]).view();
  assert.deepEqual([rounds[0]?.counterexamples.length, states.neither], [1, []]);
});

test("a result is hidden while the document is idle, and returns with its marks", () => {
  const model = after(recorded("solved"));
  const solved = model.view();
  assert.equal(solved.rounds.length, 25);
  enter(model, "idle");
  assert.deepEqual([model.view().result, model.view().rounds, model.view().omega], [null, [], []]);
  enter(model, "solved");
  assert.deepEqual(model.view(), solved);
});

test("a status that lags behind a fast job's events loses nothing", () => {
  const model = new PanelModel();
  for (const event of recorded("solved")) model.accept({ ...event, uri: URI });
  for (const late of ["queued", "running", "solved"] as const) enter(model, late);
  assert.deepEqual(model.view(), after(recorded("solved")).view());
});

test("nothing of one job is shown with the next", () => {
  for (const next of ["queued", "running"] as const) {
    const model = after(recorded("solved"));
    enter(model, next);
    assert.deepEqual([model.view().result, model.view().rounds], [null, []]);
  }
  assert.deepEqual(after([...recorded("solved"), STARTED]).view().rounds, []);
  assert.deepEqual(after([...recorded("solved"), gaveUp("bad setting")]).view().rounds, []);
});

test("each document keeps its own job, and the oldest that is not shown is forgotten", () => {
  const model = after(recorded("solved"));
  model.takeChanges();
  for (let index = 0; index < MAX_DOCUMENTS; index++)
    play(model, recorded("infeasible"), `file:///${index}.sl`);
  assert.equal(model.takeChanges(), undefined);
  const states = [URI, "file:///0.sl", "file:///1.sl"].map((uri) => {
    model.select(uri);
    return model.view().state;
  });
  assert.deepEqual(states, ["solved", "idle", "infeasible"]);
});

test("an event of an unknown kind changes nothing", () => {
  const model = after([STARTED]);
  const before = model.view();
  play(model, [{ event: "novelty" } as unknown as JobEvent]);
  assert.deepEqual(model.view(), before);
});

test("100,000 events leave the latest of each kind, within the limits", () => {
  const { rounds, states, omega, grid } = after([STARTED, ...endless(1, 20_000)]).view();
  assert.equal(rounds[0]?.round, 20_000);
  assert.equal(rounds.length, LIMITS.rounds.entries);
  assert.equal(omega.length, LIMITS.omega.entries);
  assert.equal(grid.visited.length, LIMITS.cells.entries);
  for (const kind of Object.values(states)) assert.equal(kind.length, LIMITS.statesOfAKind.entries);
});

test("huge candidates are bounded by their length, and the last is kept whole", () => {
  const body = "x".repeat(100_000);
  const { rounds } = after([
    STARTED,
    ...Array.from({ length: 50 }, (_, round) => guess(round, body)),
  ]).view();
  assert.ok(JSON.stringify(rounds).length <= LIMITS.rounds.characters);
  assert.equal(rounds[0]?.candidate?.definitions[0]?.body, body);
});

test("updates are batched, wait for the page, and carry only what has changed", (context) => {
  context.mock.timers.enable({ apis: ["setTimeout"] });
  const model = after([STARTED]);
  const updates: Update[] = [];
  const feed = new Feed(model, (update) => updates.push(update));
  feed.receive({ type: "ready" });
  for (let round = 1; round <= 50; round++) {
    play(model, [guess(round, "true")]);
    feed.schedule();
    context.mock.timers.tick(UPDATE_INTERVAL);
  }
  assert.equal(updates.length, 1);
  feed.receive({ type: "drawn" });
  context.mock.timers.tick(UPDATE_INTERVAL);
  assert.deepEqual(updates.slice(1), [{ view: { rounds: model.view().rounds } }]);
});

void test("the estimate of a job that only estimates stays until an edit", () => {
  const [model, uri] = [new PanelModel(), "file:///estimated.sl"];
  model.status({ uri, state: "running", text: "" });
  model.accept({ uri, event: "omega", maxSize: 7, examples: 2, levels: [] });
  model.status({ uri, state: "idle", text: "" });
  assert.equal(model.view().omega[0]?.maxSize, 7);
  model.edited(uri);
  assert.deepEqual(model.view().omega, []);
});
