/** A key with its modifiers, written as `Ctrl+Alt+Shift+K`. A Mac's Command counts as Ctrl. */

export type Press = Pick<
  KeyboardEvent,
  "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey"
>;

const CHORD = /^(Ctrl\+)?(Alt\+)?(Shift\+)?([^\sa-z]|[A-Z][A-Za-z]+|F\d\d?)$/;
const NO_KEY = /^(Control|Alt|AltGraph|Shift|Meta|OS|\w+Lock|Dead|Process|Unidentified)$/;
const SIGN = /^[!-/:-@[-`{-~]$/;
const NAMES: Record<string, string> = {
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
};

/** What Chrome, Edge, Firefox, Safari or the desktop does with a key before or instead of a page. */
const BROWSERS = [
  /^Ctrl\+(Shift\+)?([A-JL-Z\d=+-]|Tab|PageUp|PageDown|Delete|F4|F5)$/,
  /^Alt\+([BDEFHSTV\d]|ArrowLeft|ArrowRight|Home|Space|Tab|F4)$/,
  /^(Shift\+)?F(1|3|5|6|7|10|11|12)$/,
];
/** What moves about the page, or presses what has the focus. */
const PAGES = /^(Shift\+)?(Tab|Enter|Space|Escape|Arrow\w+|Home|End|PageUp|PageDown)$/;

export function isChord(text: string): boolean {
  return CHORD.test(text) && !reservedBy(text);
}

/** Null for a modifier on its own. */
export function chordOf(press: Press): string | null {
  const engraved = /^(?:Key|Digit)(\w)$/.exec(press.code)?.[1];
  // On some layouts a sign such as [ is itself typed with AltGr or Option.
  if (SIGN.test(press.key) && press.altKey && engraved && !press.shiftKey) return press.key;
  // Option makes a Mac type another letter, and some layouts have no Latin ones.
  const foreign = press.key === "Dead" || /^[^ -~]$/.test(press.key);
  const typed = foreign && engraved ? engraved : press.key;
  if (!typed || NO_KEY.test(typed)) return null;
  const key = typed === " " ? "Space" : typed.length === 1 ? typed.toUpperCase() : typed;
  return [
    (press.ctrlKey || press.metaKey) && "Ctrl",
    press.altKey && "Alt",
    // Which signs and digits need Shift depends on the keyboard's layout.
    press.shiftKey && !SIGN.test(key) && !/^\d$/.test(key) && "Shift",
    key,
  ]
    .filter(Boolean)
    .join("+");
}

export function reservedBy(chord: string): "browser" | "page" | null {
  if (PAGES.test(chord)) return "page";
  return BROWSERS.some((keys) => keys.test(chord)) ? "browser" : null;
}

export function hasModifier(chord: string): boolean {
  return /^(Ctrl|Alt)\+./.test(chord);
}

/** Each key to press, as it is engraved. */
export function capsOf(chord: string): string[] {
  return chord.split(/\+(?=.)/).map((key) => NAMES[key] ?? key);
}
