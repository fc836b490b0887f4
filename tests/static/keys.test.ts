import assert from "node:assert/strict";
import { test } from "node:test";
import { SCREEN_ACTIONS } from "../../static/src/frame/screen-actions";
import {
  addAction,
  bound,
  findActions,
  keyOf,
  resetKeys,
  setKey,
} from "../../static/src/state/actions";
import { capsOf, chordOf, hasModifier, isChord, type Press } from "../../static/src/state/chords";
import { TRADING_ACTIONS } from "../../static/src/state/trading-actions";

const ALL = [...TRADING_ACTIONS, ...SCREEN_ACTIONS];
for (const action of ALL) addAction(action);

test("a press is named the same on every layout", () => {
  const plain = { code: "", ctrlKey: false, metaKey: false, altKey: false, shiftKey: false };
  const cases: [Partial<Press> & { key: string }, string | null][] = [
    [{ key: "j", code: "KeyJ", altKey: true }, "Alt+J"],
    [{ key: "∆", code: "KeyJ", altKey: true }, "Alt+J"],
    [{ key: "Dead", code: "KeyI", altKey: true }, "Alt+I"],
    [{ key: "a", code: "KeyQ" }, "A"],
    [{ key: "k", code: "KeyK", metaKey: true }, "Ctrl+K"],
    [{ key: "?", code: "Slash", shiftKey: true }, "?"],
    [{ key: "[", code: "Digit8", altKey: true, ctrlKey: true }, "["],
    [{ key: "B", code: "KeyB", shiftKey: true }, "Shift+B"],
    [{ key: "Alt", code: "AltLeft", altKey: true }, null],
  ];
  for (const [press, chord] of cases) assert.equal(chordOf({ ...plain, ...press }), chord);
  assert.deepEqual(
    [capsOf("Alt+ArrowUp"), capsOf("Alt++")],
    [
      ["Alt", "↑"],
      ["Alt", "+"],
    ],
  );
});

test("every usual key is its action's alone, none is the browser's, and trading needs Alt", () => {
  for (const { id, key = "", trades } of ALL) {
    assert.equal(keyOf(id), key);
    assert.ok(isChord(key), key);
    assert.ok(!trades || hasModifier(key), key);
  }
  assert.deepEqual(["Ctrl+W", "Alt+D", "Alt+1", "F5", "Enter", "alt+j"].filter(isChord), []);
});

test("a key that is taken leaves its old action with none, until the keys are reset", () => {
  const lift = bound.value.get("Alt+L");
  assert.ok(lift);
  setKey(lift, "B");
  assert.deepEqual(
    [keyOf("lift"), keyOf("buy"), bound.value.has("Alt+L")],
    ["B", undefined, false],
  );
  setKey(lift, "Ctrl+W");
  assert.equal(keyOf("lift"), "Alt+L");
  resetKeys();
  assert.equal(keyOf("buy"), "B");
});

test("the palette finds by the starts of words, and doesn't open on a trade", () => {
  const ids = (text: string) => findActions(text).map(({ id }) => id);
  assert.deepEqual(ids("can off"), ["cancel-offers"]);
  assert.deepEqual(ids("chart"), ["go-chart", "go-depth-chart"]);
  assert.equal(findActions("")[0]?.trades, undefined);
});
