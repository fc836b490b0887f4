/** Turns a press of a key into the action that it is bound to. */

import { t } from "../language";
import { type Action, actions, bound } from "../state/actions";
import { chordOf, hasModifier, reservedBy } from "../state/chords";
import type { Desk } from "../state/desk";
import { flash } from "../state/echo";
import { listenForSounds } from "../state/sounds";
import { TRADING_ACTIONS } from "../state/trading-actions";
import { QUICK_ENTRY_ID, SCREEN_ACTIONS } from "./screen-actions";

export { showHelp, showPalette, showSearch, showSettings } from "./screen-actions";

/** What a field for figures needs for itself. */
const FIGURES = /^([\d.,+K-]|Backspace|Delete)$/;

export function bindKeys(desk: Desk): void {
  // Ahead of those that panels added as they loaded.
  actions.value = [...SCREEN_ACTIONS, ...TRADING_ACTIONS, ...actions.peek()];
  listenForSounds(desk);
  // A key with a modifier goes first, or Alt+↑ would also step the field that has the focus.
  addEventListener("keydown", (event) => press(desk, event, true), { capture: true });
  addEventListener("keydown", (event) => press(desk, event, false));
  addEventListener("keydown", ignoreHeldEnter, { capture: true });
  addEventListener("keydown", leaveList);
}

/** The contract of the panel that has the focus, or else the chosen one. */
export function focusedSymbol({ ticket }: Desk): string {
  const panel = document.activeElement?.closest<HTMLElement>("[data-symbol]");
  return panel?.dataset.symbol || ticket.symbol.peek();
}

function press(desk: Desk, event: KeyboardEvent, modified: boolean): void {
  const chord = event.isComposing || event.defaultPrevented ? null : chordOf(event);
  if (!chord || hasModifier(chord) !== modified) return;
  const action = actionFor(chord);
  if (!action || document.querySelector("dialog:modal")) return;
  if (belongsTo(event.target, chord, action)) {
    if (action.trades && modified && !(event.target instanceof HTMLSelectElement)) {
      const detail = t("The keys that trade are off while you type words. Leave the field first.");
      flash({ tone: "warning", title: t("Nothing sent"), detail });
    }
    return;
  }
  event.preventDefault();
  if (modified) event.stopPropagation();
  if (!(event.repeat && action.trades)) action.run(desk, focusedSymbol(desk));
}

/** Shift makes no difference to a letter that only moves about. */
function actionFor(chord: string): Action | undefined {
  const unshifted = bound.peek().get(chord.replace(/^Shift\+/, ""));
  return bound.peek().get(chord) ?? (unshifted?.trades ? undefined : unshifted);
}

/** Whether what has the focus needs the key. A field for figures has no use for letters but k. */
function belongsTo(target: EventTarget | null, chord: string, action: Action): boolean {
  // A drop-down list takes letters, and opens with Alt and an arrow.
  if (target instanceof HTMLSelectElement) return !hasModifier(chord) || chord.includes("Arrow");
  const idle = target instanceof HTMLInputElement && target.id === QUICK_ENTRY_ID && !target.value;
  if (idle && hasModifier(chord)) return false;
  if (takesWords(target)) return !!action.trades || !chord.startsWith("Ctrl+");
  if (reservedBy(chord) === "page") return target !== document.body;
  return target instanceof HTMLInputElement && !isSwitch(target) && FIGURES.test(chord);
}

function takesWords(target: EventTarget | null): boolean {
  if (target instanceof HTMLInputElement) return !isSwitch(target) && !target.inputMode;
  return target instanceof HTMLTextAreaElement;
}

function isSwitch({ type }: HTMLInputElement): boolean {
  return type === "radio" || type === "checkbox";
}

/** Held down, Enter would press whatever has the focus again and again. */
function ignoreHeldEnter(event: KeyboardEvent): void {
  if (event.repeat && event.key === "Enter") event.preventDefault();
}

/** A drop-down list takes letters for itself, so Esc gives the single keys back. */
function leaveList({ key, target }: KeyboardEvent): void {
  if (key === "Escape" && target instanceof HTMLSelectElement) target.blur();
}
