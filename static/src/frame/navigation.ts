/** Which panel has the dealer's attention, and so which of a phone's views is showing. */

import { batch, signal } from "@preact/signals";

export const VIEWS = {
  Market: ["quotes", "depth"],
  Ticket: ["ticket"],
  Orders: ["orders"],
  Positions: ["positions", "fills"],
  Trades: ["tape"],
} as const;

export type View = keyof typeof VIEWS;
export type PanelName = (typeof VIEWS)[View][number] | "messages";

export const view = signal<View>("Market");
export const helpOpen = signal(false);

/** The panel named here takes the focus once it is drawn, and clears this. */
export const wanted = signal<PanelName | null>(null);

export function goTo(panel: PanelName): void {
  batch(() => {
    view.value = viewOf(panel) ?? view.peek();
    // On a touch screen, focus would raise a keyboard over the prices.
    if (!matchMedia("(pointer: coarse)").matches) wanted.value = panel;
  });
}

export function viewOf(panel: PanelName): View | undefined {
  const views = Object.keys(VIEWS) as View[];
  return views.find((name) => VIEWS[name].some((shown) => shown === panel));
}
