import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const themes = readFileSync("static/src/styles/tokens.css", "utf8").split(":root[data-theme");

function luminance(theme: string, token: string): number {
  const [, ...parts] = new RegExp(`--${token}: #(\\w\\w)(\\w\\w)(\\w\\w);`).exec(theme) ?? [];
  const [r = NaN, g = NaN, b = NaN] = parts.map(
    (part) => ((Number.parseInt(part, 16) / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
}

test("a figure of any colour can be read while it is lit, in both themes", () => {
  assert.equal(themes.length, 2);
  for (const theme of themes) {
    for (const token of "text text-muted buy sell good warning danger accent".split(" ")) {
      const [ink, lit] = [luminance(theme, token), luminance(theme, "lit")];
      assert.ok(Math.max(ink / lit, lit / ink) >= 4.5, token);
    }
  }
});
