/** Loads the ticket for a task, and with it the ladder. It sends nothing. */

import { batch } from "@preact/signals";
import { bestOf, isBetter } from "../figures/best";
import type { ClientOrder, Exposure, QuotingDuty } from "../wire/lesson";
import type { Side } from "../wire/objects";
import type { Desk } from "./desk";
import { featureOf } from "./features";
import { Lesson } from "./lesson";

export function loadTask(desk: Desk, task: ClientOrder | Exposure | QuotingDuty): void {
  const forClient = task.task === "client-order";
  const account = forClient ? task.account : featureOf(desk, Lesson).ownAccount();
  if (!account) return;
  const [side, quantity] = orderFor(task);
  const contract = desk.contracts.get(task.symbol);
  const own = side === "buy" ? "bid" : "ask";
  const best = contract && bestOf(contract, own)?.price;
  const limit = forClient ? task.limit : null;
  const price = limit && (!best || isBetter(best, limit, own)) ? limit : best;
  batch(() => {
    desk.chosenAccount.value = account;
    desk.ticket.leaveAmendment();
    desk.ticket.pick(task.symbol, price ?? "", side);
    desk.ticket.edit({ quantity: `${quantity}` });
    if (task.task === "quoting" && task.symbol.includes(" ")) {
      desk.ticket.quote(task.symbol, quantity); // only an option takes both sides at once
    }
  });
}

function orderFor(task: ClientOrder | Exposure | QuotingDuty): [Side, number] {
  switch (task.task) {
    case "client-order":
      return [task.side, task.left > task.working ? task.left - task.working : task.left];
    case "exposure":
      return [task.open > 0 ? "sell" : "buy", Math.abs(task.open)];
    case "quoting":
      return [task.bid && !task.ask ? "sell" : "buy", task.quantity];
  }
}
