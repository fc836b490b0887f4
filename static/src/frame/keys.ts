/** The keys that work all over the screen. None of them sends anything. */

import { tinykeys } from "tinykeys";
import type { Desk } from "../state/desk";
import { switchTheme } from "../state/theme";
import type { Side } from "../wire/objects";
import { dialog, foldBoard, goTo, goToAccount } from "./navigation";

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
  { key: "F", does: "Find a contract", run: showSearch },
  { key: "Q", does: "Quotes", run: () => goTo("quotes") },
  { key: "E", does: "Stocks", run: () => goTo("stocks") },
  { key: "V", does: "Market overview", run: () => goTo("overview") },
  { key: "A", does: "Auction", run: () => goTo("auction") },
  { key: "C", does: "Option chain", run: () => goTo("chain") },
  { key: "U", does: "Strategy builder", run: () => goTo("builder") },
  { key: "M", does: "Spread matrix", run: () => goTo("matrix") },
  { key: "R", does: "Spreads and requests for quote", run: () => goTo("spreads") },
  { key: "I", does: "Contract card", run: () => goTo("contract") },
  { key: "N", does: "Account's funds", run: () => goToAccount("funds") },
  { key: "K", does: "Risk and margin", run: () => goToAccount("risk") },
  { key: "Z", does: "Shrink or enlarge the board", run: foldBoard },
  { key: "D", does: "Depth", run: () => goTo("depth") },
  { key: "O", does: "Orders", run: () => goTo("orders") },
  { key: "P", does: "Positions", run: () => goTo("positions") },
  { key: "[", does: "Previous contract", run: (desk) => stepContract(desk, -1) },
  { key: "]", does: "Next contract", run: (desk) => stepContract(desk, 1) },
  { key: "X", does: "Dismiss a notice", run: (desk) => desk.notices.dismiss() },
  { key: "T", does: "Dark or light theme", run: switchTheme },
  { key: "?", does: "This help", run: showHelp },
];

export function showHelp(): void {
  dialog.value = "help";
}

export function showSearch(): void {
  dialog.value = "search";
}

export function bindKeys(desk: Desk): void {
  const bindings = SHORTCUTS.flatMap(({ key, run }) => {
    const press = (event: KeyboardEvent) => {
      if (dialog.peek() || takesWords(event.target)) return;
      event.preventDefault();
      run(desk);
    };
    // Which signs need Shift depends on the keyboard's layout.
    return [key, `Shift+${key}`].map((binding) => [binding, press]);
  });
  tinykeys(window, Object.fromEntries(bindings));
  addEventListener("keydown", ignoreHeldEnter, { capture: true });
  addEventListener("keydown", leaveList);
}

/** Held down, Enter would press whatever has the focus again and again. */
function ignoreHeldEnter(event: KeyboardEvent): void {
  if (event.repeat && event.key === "Enter") event.preventDefault();
}

/** A drop-down list takes letters for itself, so Esc gives the single keys back. */
function leaveList({ key, target }: KeyboardEvent): void {
  if (key === "Escape" && target instanceof HTMLSelectElement) target.blur();
}

/** A field for figures has no use for letters, so the keys work there too. */
function takesWords(target: EventTarget | null): boolean {
  if (target instanceof HTMLInputElement) return target.type !== "radio" && !target.inputMode;
  return target instanceof HTMLSelectElement;
}

function startOrder({ ticket }: Desk, side: Side): void {
  ticket.leaveAmendment();
  if (ticket.quoting.peek()) ticket.choose(ticket.symbol.peek());
  ticket.edit({ side });
  goTo("ticket");
}

/** To the next of its own kind: a future's next month, or an option's next strike. */
function stepContract({ ticket, instruments, catalogue }: Desk, step: number): void {
  const kind = catalogue.entry(ticket.symbol.peek())?.kind ?? "future";
  const alike = catalogue.entries().filter((entry) => entry.kind === kind);
  const symbols =
    kind === "future" ? instruments.symbols.peek() : alike.map(({ symbol }) => symbol);
  const next = symbols[symbols.indexOf(ticket.symbol.peek()) + step];
  if (next) ticket.choose(next);
}
