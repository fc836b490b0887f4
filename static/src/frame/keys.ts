/** The keys that work all over the screen. None of them sends anything. */

import { tinykeys } from "tinykeys";
import type { Desk } from "../state/desk";
import { switchTheme } from "../state/theme";
import type { Side } from "../wire/objects";
import { goTo, helpOpen } from "./navigation";

export const QUICK_ENTRY_ID = "quick-entry";

interface Shortcut {
  key: string;
  does: string;
  run(desk: Desk): void;
}

export const SHORTCUTS: Shortcut[] = [
  { key: "B", does: "Start a buy in the ticket", run: (desk) => startOrder(desk, "buy") },
  { key: "S", does: "Start a sell in the ticket", run: (desk) => startOrder(desk, "sell") },
  { key: "/", does: "Quick entry", run: () => document.getElementById(QUICK_ENTRY_ID)?.focus() },
  { key: "Q", does: "Quotes", run: () => goTo("quotes") },
  { key: "D", does: "Depth", run: () => goTo("depth") },
  { key: "O", does: "Orders", run: () => goTo("orders") },
  { key: "P", does: "Positions", run: () => goTo("positions") },
  { key: "[", does: "Previous contract", run: (desk) => stepContract(desk, -1) },
  { key: "]", does: "Next contract", run: (desk) => stepContract(desk, 1) },
  { key: "T", does: "Dark or light theme", run: switchTheme },
  { key: "?", does: "This help", run: showHelp },
];

export function showHelp(): void {
  helpOpen.value = true;
}

export function bindKeys(desk: Desk): void {
  const bindings = SHORTCUTS.flatMap(({ key, run }) => {
    const press = (event: KeyboardEvent) => {
      if (helpOpen.peek() || takesWords(event.target)) return;
      event.preventDefault();
      run(desk);
    };
    // Which signs need Shift depends on the keyboard's layout.
    return [key, `Shift+${key}`].map((binding) => [binding, press]);
  });
  tinykeys(window, Object.fromEntries(bindings));
  addEventListener("keydown", ignoreHeldEnter, { capture: true });
}

/** Held down, Enter would press whatever has the focus again and again. */
function ignoreHeldEnter(event: KeyboardEvent): void {
  if (event.repeat && event.key === "Enter") event.preventDefault();
}

/** A field for figures has no use for letters, so the keys work there too. */
function takesWords(target: EventTarget | null): boolean {
  if (target instanceof HTMLInputElement) return target.type !== "radio" && !target.inputMode;
  return target instanceof HTMLSelectElement;
}

function startOrder({ ticket }: Desk, side: Side): void {
  ticket.leaveAmendment();
  ticket.edit({ side });
  goTo("ticket");
}

function stepContract({ ticket, instruments }: Desk, step: number): void {
  const symbols = instruments.symbols.peek();
  const next = symbols[symbols.indexOf(ticket.symbol.peek()) + step];
  if (next) ticket.choose(next);
}
