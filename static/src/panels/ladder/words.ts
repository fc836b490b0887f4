/** What a ladder says of its chips, and of what a click would do. */

import { formatLots } from "../../figures/decimal";
import { t } from "../../language";
import { describeRequest } from "../../state/descriptions";
import type { Chip, Part } from "./chips";
import type { LadderModel } from "./model";
import type { Places } from "./use-places";
import type { Cell } from "./view";

/** Short enough for a narrow cell, and exact: what would need rounding is given in full. */
export function brief(quantity: number): string {
  return quantity >= 1000 && quantity % 100 === 0 ? `${quantity / 1000}k` : formatLots(quantity);
}

/** Beside a chip's quantity: its kind, or how much is ahead of its first order. */
export function noteOn({ kind, broker, parts, state }: Chip, places: Places): string {
  const sent = parts.some((part) => "order" in part);
  if (kind === "stop") return broker && !sent ? t("B·stop") : t("Stop");
  if (kind === "trail") return t("B·trail");
  if (kind === "target") return t("B·tgt");
  if (kind === "inactive") return t("Off");
  if (state) return "…";
  const ahead = parts.flatMap((part) => placeOf(part, places)?.lots_ahead ?? []);
  if (ahead.length === 0) return "";
  const least = Math.min(...ahead);
  return least ? t("Q%(ahead)s", { ahead: brief(least) }) : t("1st");
}

export function aboutChip({ state, moving, parts }: Chip, places: Places): string {
  if (moving) return t("Being moved");
  if (state) return t("Sent, and not yet answered");
  return parts.map((part) => aboutPart(part, places)).join(" ");
}

function aboutPart(part: Part, places: Places): string {
  if ("held" in part) {
    const { id, stalled, armed } = part.held;
    const about = armed
      ? t("Broker order %(id)s: the broker holds it, not the exchange.", { id })
      : t("Broker order %(id)s: the broker holds this exit until the entry fills.", { id });
    return stalled ? `${about} ${stalled}` : about;
  }
  const { id, status, remaining } = part.order;
  const [place, values] = [placeOf(part, places), { id, quantity: formatLots(remaining) }];
  if (status === "waiting")
    return t("Order %(id)s: a stop for %(quantity)s, at the exchange.", values);
  if (status === "inactive") return t("Order %(id)s for %(quantity)s is inactive.", values);
  if (!place) return t("Order %(id)s for %(quantity)s.", values);
  if (!place.orders_ahead) return t("Order %(id)s for %(quantity)s is first in the queue.", values);
  return t("Order %(id)s for %(quantity)s is number %(rank)s in the queue, behind %(ahead)s.", {
    ...values,
    rank: place.orders_ahead + 1,
    ahead: formatLots(place.lots_ahead),
  });
}

/** Places come less often than orders, so just after a move the known one is in the old queue. */
function placeOf(part: Part, places: Places) {
  if (!("order" in part)) return undefined;
  const place = places.get(part.order.id);
  return place?.price === part.order.price ? place : undefined;
}

/** What is about to happen, or null if a click where the dealer is pointing would do nothing. */
export function intentOf(model: LadderModel, places: Places): string | null {
  const drag = model.drag.value;
  if (drag) {
    const values = { price: model.rows.priceAt(drag.row) };
    return drag.chip.parts.some((part) => "order" in part && model.isReplaced(part.order))
      ? t(
          "Cancel, and replace at %(price)s: a stock's price can't be amended. Esc abandons.",
          values,
        )
      : t("Move to %(price)s. Esc abandons.", values);
  }
  const cell: (Cell & { chip?: string; stop?: boolean }) | null =
    model.hovered.value ?? model.view.cursor.value;
  const chip = cell && model.chipAt(cell, cell.chip);
  if (chip) {
    const about = aboutChip(chip, places);
    return chip.parts.some((part) => (model.endedWith(part)?.branches.length ?? 0) > 1)
      ? t("A click cancels its stop and its target together. A drag moves this one. %(about)s", {
          about,
        })
      : t("%(about)s Click to cancel, or drag to move.", { about });
  }
  if (cell?.column !== "bids" && cell?.column !== "offers") return null;
  const order = model.orderAt(cell.column === "bids" ? "buy" : "sell", cell.row, cell.stop);
  return typeof order === "string" ? order : describeRequest(order);
}
