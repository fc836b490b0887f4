/** The keys that trade. Their letters are ones that no common browser uses with Alt. */

import { t } from "../language";
import type { Action } from "./actions";
import { featureOf } from "./features";
import { KeyDealing } from "./key-dealing";
import { PRESETS } from "./quantity";

type Run = (keys: KeyDealing, symbol: string) => unknown;

function action(group: string, id: string, key: string, title: string, run: Run): Action {
  return { id, key, title, group, run: (desk, symbol) => run(featureOf(desk, KeyDealing), symbol) };
}

function trade(id: string, key: string, title: string, run: Run): Action {
  return { ...action(t("Trade"), id, key, title, run), trades: true };
}

export const TRADING_ACTIONS: Action[] = [
  trade("join-bid", "Alt+J", t("Join the bid (buy)"), (keys, symbol) =>
    keys.place(symbol, "buy", "bid"),
  ),
  trade("join-offer", "Alt+O", t("Join the offer (sell)"), (keys, symbol) =>
    keys.place(symbol, "sell", "ask"),
  ),
  trade("lift", "Alt+L", t("Lift the offer (buy)"), (keys, symbol) =>
    keys.place(symbol, "buy", "ask"),
  ),
  trade("hit", "Alt+I", t("Hit the bid (sell)"), (keys, symbol) =>
    keys.place(symbol, "sell", "bid"),
  ),
  trade("move-up", "Alt+ArrowUp", t("Move your order up a tick"), (keys, symbol) =>
    keys.move(symbol, 1),
  ),
  trade("move-down", "Alt+ArrowDown", t("Move your order down a tick"), (keys, symbol) =>
    keys.move(symbol, -1),
  ),
  action(t("Trade"), "pick-order", "Alt+N", t("Pick another order to move"), (keys, symbol) =>
    keys.pick(symbol),
  ),
  trade("cancel-bids", "Alt+Z", t("Cancel bids"), (keys, symbol) => keys.cancel(symbol, "buy")),
  trade("cancel-offers", "Alt+X", t("Cancel offers"), (keys, symbol) =>
    keys.cancel(symbol, "sell"),
  ),
  trade("cancel-all", "Alt+C", t("Cancel all in the contract"), (keys, symbol) =>
    keys.cancel(symbol),
  ),
  trade("cancel-everything", "Alt+Q", t("Cancel all in every contract"), (keys) => keys.cancel()),
  trade("flatten", "Alt+P", t("Flatten (close) the position"), (keys, symbol) =>
    keys.flatten(symbol, false),
  ),
  trade("reverse", "Alt+R", t("Reverse the position"), (keys, symbol) =>
    keys.flatten(symbol, true),
  ),
  ...Array.from({ length: PRESETS }, (_, at) => {
    const title = t("Quantity preset %(number)s", { number: at + 1 });
    return action(t("Quantity"), `preset-${at + 1}`, `${at + 1}`, title, (keys, symbol) =>
      keys.preset(symbol, at),
    );
  }),
];
