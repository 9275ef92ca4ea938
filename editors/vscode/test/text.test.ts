import assert from "node:assert/strict";
import { test } from "node:test";

import { fullCount, magnitude, shortCount, tabSeparated } from "../webview/format";
import { conjuncts, coordinate } from "../webview/terms";

test("values of every numeric sort have a place on an axis", () => {
  const places = {
    "7": 7,
    "(- 3)": -3,
    "2.5": 2.5,
    "(- (/ 1 4))": -0.25,
    "(/ (- 1.0) 2.0)": -0.5,
    true: 1,
    false: 0,
    "#xff": 255,
    "#b101": 5,
    "18446744073709551616": 2 ** 64,
  };
  for (const [value, place] of Object.entries(places))
    assert.equal(coordinate(value), place, value);
});

test("other values have none", () => {
  for (const value of ['"12"', "", "(/ 1 0)", "9".repeat(400), "((as const (Array Int Int)) 0)"]) {
    assert.equal(coordinate(value), undefined, value);
  }
});

test("conjuncts are split outside quoted names and strings", () => {
  assert.deepEqual(conjuncts('(and (= |a) b| 1) p (= s ")"" ("))'), [
    "(= |a) b| 1)",
    "p",
    '(= s ")"" (")',
  ]);
  assert.deepEqual(conjuncts("(or a (and b c))"), ["(or a (and b c))"]);
});

test("counts past a double's precision and range stay right", () => {
  assert.equal(fullCount("9007199254740993"), "9,007,199,254,740,993");
  assert.equal(shortCount("1256" + "0".repeat(400)), "1.26e403");
  assert.equal(magnitude("1" + "0".repeat(400)), 400);
  assert.ok(magnitude("0") < magnitude("1"));
});

test("a copied table keeps its shape whatever its fields hold", () => {
  assert.equal(tabSeparated([["a\tb", '"s"', 1]]), '"a\tb"\t"""s"""\t1');
});
