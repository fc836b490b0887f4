/** The keys that move about the screen. None of them sends anything. */

import { signal } from "@preact/signals";
import { t } from "../language";
import type { Action } from "../state/actions";
import type { Desk } from "../state/desk";
import { featureOf } from "../state/features";
import { Lesson } from "../state/lesson";
import { switchTheme } from "../state/theme";
import type { Side } from "../wire/objects";
import { dialog, goTo, goToAccount, maximise, type PanelName } from "./navigation";

export const QUICK_ENTRY_ID = "quick-entry";

export const overlay = signal<"palette" | "settings" | null>(null);

export function showHelp(): void {
  dialog.value = "help";
}

export function showSearch(): void {
  dialog.value = "search";
}

export function showPalette(): void {
  overlay.value = "palette";
}

export function showSettings(): void {
  overlay.value = "settings";
}

type Row = [id: string, key: string, title: string, run: Action["run"]];

function panel(name: PanelName, key: string, title: string): Row {
  return [`go-${name}`, key, title, () => goTo(name)];
}

function inGroup(group: string, rows: Row[]): Action[] {
  return rows.map(([id, key, title, run]) => ({ id, key, title, group, run }));
}

export const SCREEN_ACTIONS: Action[] = [
  ...inGroup(t("Prepare an order"), [
    ["buy", "B", t("Start a buy in the ticket"), (desk) => startOrder(desk, "buy")],
    ["sell", "S", t("Start a sell in the ticket"), (desk) => startOrder(desk, "sell")],
    ["quick-entry", "/", t("Quick entry"), focusQuickEntry],
    ["find", "F", t("Find a contract"), showSearch],
    ["previous-contract", "[", t("Previous contract"), (desk) => stepContract(desk, -1)],
    ["next-contract", "]", t("Next contract"), (desk) => stepContract(desk, 1)],
  ]),
  ...inGroup(t("Go to"), [
    panel("ladder", "L", t("Ladder")),
    panel("depth", "D", t("Depth")),
    panel("chart", "G", t("Chart")),
    panel("depth-chart", "Y", t("Depth chart")),
    panel("quotes", "Q", t("Quotes")),
    panel("stocks", "E", t("Stocks")),
    panel("overview", "V", t("Market overview")),
    panel("auction", "A", t("Auction")),
    panel("chain", "C", t("Option chain")),
    panel("builder", "U", t("Strategy builder")),
    panel("matrix", "M", t("Spread matrix")),
    panel("spreads", "R", t("Spreads and requests for quote")),
    panel("contract", "I", t("Contract card")),
    panel("orders", "O", t("Orders")),
    panel("held", "H", t("Held orders")),
    panel("positions", "P", t("Positions")),
    panel("alerts", "J", t("Price alerts")),
    ["go-funds", "N", t("Account's funds"), () => goToAccount("funds")],
    ["go-risk", "K", t("Risk and margin"), () => goToAccount("risk")],
  ]),
  ...inGroup(t("Screen"), [
    ["palette", "Ctrl+K", t("Command palette"), showPalette],
    ["settings", "Ctrl+,", t("Keys, warnings and sounds"), showSettings],
    ["maximise", "Z", t("Maximise or restore this panel"), maximise],
    ["dismiss", "X", t("Dismiss a notice"), dismiss],
    ["theme", "T", t("Dark or light theme"), switchTheme],
    ["help", "?", t("Help"), showHelp],
  ]),
];

function dismiss(desk: Desk): void {
  desk.notices.dismiss();
  featureOf(desk, Lesson).see("news", "tasks");
}

function focusQuickEntry(): void {
  document.getElementById(QUICK_ENTRY_ID)?.focus();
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
