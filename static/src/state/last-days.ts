/** Tells the dealer, once, of each position that is held on its last trading day. */

import { effect } from "@preact/signals";
import type { Blotter } from "./blotter";
import type { Contracts } from "./contracts";
import type { Messages } from "./messages";
import { aboutLastDay } from "./sentences";

export function warnOfLastDays(blotter: Blotter, contracts: Contracts, messages: Messages): void {
  const warned = new Set<string>();
  effect(() => {
    for (const position of blotter.positions.value) {
      const key = `${position.account} ${position.symbol}`;
      if (!position.quantity || warned.has(key) || !contracts.endsToday(position.symbol)) continue;
      warned.add(key);
      messages.say(aboutLastDay(position, contracts.settlesOf(position.symbol)));
    }
  });
}
