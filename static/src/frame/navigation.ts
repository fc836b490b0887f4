/** Which panel has the dealer's attention, and so what the board and a phone are showing. */

import { batch, signal } from "@preact/signals";

/** The panels that take turns in the board's place. */
export const BOARD_PANELS = [
  "quotes",
  "stocks",
  "overview",
  "auction",
  "chain",
  "matrix",
  "contract",
  "spreads",
  "duty",
  "account",
] as const;

export const VIEWS = {
  Market: [...BOARD_PANELS, "builder", "depth"],
  Ticket: ["ticket"],
  Orders: ["orders"],
  Positions: ["positions", "fills"],
  Trades: ["tape"],
} as const;

export type View = keyof typeof VIEWS;
export type BoardPanel = (typeof BOARD_PANELS)[number];
export type PanelName = (typeof VIEWS)[View][number] | "messages";

export const view = signal<View>("Market");
export const boardPanel = signal<BoardPanel>("quotes");
export const ACCOUNT_PARTS = ["funds", "risk", "exercise", "deliveries", "actions"] as const;
export type AccountPart = (typeof ACCOUNT_PARTS)[number];
export const accountPart = signal<AccountPart>("funds");
/** The board gives most of its height to the orders and positions. */
export const folded = signal(false);
/** The builder is open under the chain, whose prices then add legs. */
export const building = signal(false);
export const dialog = signal<"help" | "search" | null>(null);

/** The panel named here takes the focus once it is drawn, and clears this. */
export const wanted = signal<PanelName | null>(null);

export function goTo(panel: PanelName): void {
  batch(() => {
    view.value = viewOf(panel) ?? view.peek();
    const shown = panel === "builder" ? "chain" : panel;
    boardPanel.value = BOARD_PANELS.find((name) => name === shown) ?? boardPanel.peek();
    if (panel === "builder") building.value = true;
    // On a small screen the builder is in their place.
    if (panel === "orders" || panel === "positions") building.value = false;
    // On a touch screen, focus would raise a keyboard over the prices.
    if (!matchMedia("(pointer: coarse)").matches) wanted.value = panel;
  });
}

export function goToAccount(part: AccountPart): void {
  batch(() => {
    accountPart.value = part;
    folded.value = false;
    goTo("account");
  });
}

export function closeBuilder(): void {
  building.value = false;
  goTo("chain");
}

export function foldBoard(): void {
  folded.value = !folded.peek();
}

export function viewOf(panel: PanelName): View | undefined {
  const views = Object.keys(VIEWS) as View[];
  return views.find((name) => VIEWS[name].some((shown) => shown === panel));
}
