/** Which panel has the dealer's attention, and so what the dock and a phone are showing. */

import { batch, signal } from "@preact/signals";
import type { PanelName } from "../state/arrangement";

export type { PanelName };

/** On a phone, the panels that take turns in the Market view. */
export const BOARD_PANELS = [
  "quotes",
  "watchlist",
  "stocks",
  "overview",
  "auction",
  "chain",
  "matrix",
  "contract",
  "spreads",
  "duty",
  "account",
  "requests",
  "alerts",
] as const;

/** A phone's views, and the panels that lead to each. */
export const VIEWS = {
  Market: [...BOARD_PANELS, "builder"],
  Ladder: ["ladder"],
  Chart: ["chart", "depth-chart"],
  Ticket: ["ticket", "depth"],
  Orders: ["orders", "held"],
  Positions: ["positions", "fills"],
  Trades: ["tape"],
  Lesson: ["tasks", "news"],
} as const;

export type View = keyof typeof VIEWS;
export type BoardPanel = (typeof BOARD_PANELS)[number];

export const view = signal<View>("Market");
export const boardPanel = signal<BoardPanel>("quotes");
export const ACCOUNT_PARTS = ["funds", "risk", "exercise", "deliveries", "actions"] as const;
export type AccountPart = (typeof ACCOUNT_PARTS)[number];
export const accountPart = signal<AccountPart>("funds");
/** The builder is on the screen, so the chain's prices add legs. */
export const building = signal(false);
export const dialog = signal<"help" | "search" | null>(null);

/** The panel named here takes the focus once it is drawn, and clears this. */
export const wanted = signal<PanelName | null>(null);
/** The panel that the guide is talking about. */
export const pointed = signal<PanelName | null>(null);

export interface Stage {
  reveal(panel: PanelName): void;
  closeBuilder(): void;
  maximise(): void;
}

/** The dock, while the window is wide enough for one. */
export const stage = signal<Stage | null>(null);

/** Brings a panel to the front, opening it if the layout lacks it. */
export function goTo(panel: PanelName): void {
  batch(() => {
    const dock = stage.peek();
    if (dock) dock.reveal(panel);
    else showOnPhone(panel);
    // On a touch screen, focus would raise a keyboard over the prices.
    if (!matchMedia("(pointer: coarse)").matches) wanted.value = panel;
  });
}

function showOnPhone(panel: PanelName): void {
  const views = Object.keys(VIEWS) as View[];
  view.value = views.find((name) => VIEWS[name].some((shown) => shown === panel)) ?? view.peek();
  const shown = panel === "builder" ? "chain" : panel;
  boardPanel.value = BOARD_PANELS.find((name) => name === shown) ?? boardPanel.peek();
  if (panel === "builder") building.value = true;
}

export function goToAccount(part: AccountPart): void {
  batch(() => {
    accountPart.value = part;
    goTo("account");
  });
}

export function closeBuilder(): void {
  stage.peek()?.closeBuilder();
  building.value = false;
  goTo("chain");
}

/** Gives the whole workspace to the panel in use, or gives it back. */
export function maximise(): void {
  stage.peek()?.maximise();
}
