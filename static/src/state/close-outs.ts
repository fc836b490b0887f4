/** Tells the dealer when the broker closes positions after a missed margin call. */

import { t } from "../language";
import type { AccountChanges } from "../wire/frames";
import type { Order } from "../wire/objects";
import type { Desk } from "./desk";

/** A dealer may give an order that label too, but can't send it as the market. */
function isCloseOut({ label, entered_by: sender }: Order): boolean {
  return label === "close-out" && sender.startsWith("lantai:");
}

/** Once a day for an account, however many orders it takes, and not for one from before. */
export function warnOfCloseOuts(desk: Desk): void {
  const lastDay = new Map<string, string>();
  desk.overhear(({ stream, data }) => {
    if (!stream.startsWith("account:")) return;
    const known = lastDay.get(stream);
    const order = (data as AccountChanges).orders.findLast(isCloseOut);
    const day = order?.placed_at.slice(0, 10) ?? "";
    if (known !== undefined && day <= known) return;
    lastDay.set(stream, day);
    if (known === undefined || !order) return;
    desk.messages.say({
      tone: "danger",
      time: Date.parse(order.placed_at),
      title: t("Deadline missed: your positions are being closed"),
      detail: t(
        "The margin call on %(account)s was not met, so the broker has cancelled its orders and is trading at the best prices there are.",
        { account: order.account },
      ),
    });
  });
}
