/** The strips above and below a ladder's grid. */

import { formatAverage, formatLots } from "../../figures/decimal";
import { currencySign } from "../../figures/terms";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Gain } from "../../parts/figure";
import { IconButton } from "../../parts/icon";
import { profitOf } from "../../state/profit";
import { explain } from "../../state/why";
import type { Side } from "../../wire/objects";
import { MODES } from "./controls";
import type { LadderModel } from "./model";
import type { Places } from "./use-places";
import { intentOf } from "./words";

/** However slow the dealer's double click is set to be, it acts once. */
function once(act: () => void) {
  return (event: MouseEvent) => event.detail <= 1 && act();
}

export function PositionBar({ model }: { model: LadderModel }) {
  const { mark, decimals, spread, currency } = model.instrument.value;
  const position = model.position.value;
  const held = position?.quantity ?? 0;
  const values = {
    quantity: formatLots(Math.abs(held)),
    price: position?.average_price ? formatAverage(position.average_price, decimals) : "",
  };
  const button = (name: string, title: string, reverse: boolean) => (
    <button
      type="button"
      class="quiet"
      title={title}
      aria-disabled={!held}
      onClick={once(() => held && model.flatten(reverse))}
    >
      {name}
    </button>
  );
  return (
    <div class="ladder-position">
      <p class="ladder-holding">
        {position && held ? (
          <>
            <b class={held > 0 ? "buy" : "sell"}>
              {held > 0
                ? t("Long %(quantity)s @ %(price)s", values)
                : t("Short %(quantity)s @ %(price)s", values)}
            </b>{" "}
            <span title={t("Open profit, in %(currency)s", { currency: currencySign(currency) })}>
              <Gain amount={profitOf(position, mark).open} />
            </span>
          </>
        ) : (
          <span class="faint">{spread ? t("Held as its legs") : t("No position")}</span>
        )}
      </p>
      {button(
        t("Flatten"),
        t("Cancel your orders here, and close the position at the market"),
        false,
      )}
      {button(t("Reverse"), t("Cancel your orders here, and turn the position round"), true)}
    </div>
  );
}

export function StatusBar({ model, places }: { model: LadderModel; places: Places }) {
  const hindrance = useDesk().hindrance.value;
  const refused = model.drag.value ? null : model.refused.value;
  const intent = hindrance ?? intentOf(model, places);
  const refusal = refused?.refusal;
  const dismiss = () => {
    model.refused.value = null;
  };
  return (
    <div class="ladder-status" data-tone={refused ? "refused" : intent ? "intent" : "help"}>
      {refused ? (
        <p key="refused" role="alert" title={refused.detail}>
          {refused.detail}
        </p>
      ) : (
        <p>{intent ?? MODES[model.mode.value].help}</p>
      )}
      {refusal && (
        <button type="button" class="quiet" onClick={() => explain({ refusal })}>
          {t("Why?")}
        </button>
      )}
      {refused && <IconButton icon="close" label={t("Dismiss the reason")} onClick={dismiss} />}
    </div>
  );
}

export function ActionBar({ model }: { model: LadderModel }) {
  const sides = [...model.orders.value, ...model.chips.value].map(({ side }) => side);
  const any = sides.length + model.held.value.length > 0;
  const takesMarket = model.instrument.value.order_types.includes("market");
  const market = (side: Side, name: string) => (
    <button
      type="button"
      class="ladder-action ladder-market"
      data-side={side}
      title={takesMarket ? undefined : t("This venue takes no market orders")}
      aria-disabled={!takesMarket}
      onClick={once(() => takesMarket && model.atMarket(side))}
    >
      {name}
    </button>
  );
  // Dimmed, but still sent: an order may be on its way that the screen has not heard of.
  const cancel = (name: string, side?: Side) => (
    <button
      type="button"
      data-side={side}
      class="ladder-action"
      data-idle={!(side ? sides.includes(side) : any) || undefined}
      onClick={once(() => model.cancelAll(side))}
    >
      {name}
    </button>
  );
  return (
    <div class="ladder-actions">
      {market("buy", t("Buy market"))}
      {cancel(t("Cancel bids"), "buy")}
      {cancel(t("Cancel all"))}
      {cancel(t("Cancel offers"), "sell")}
      {market("sell", t("Sell market"))}
    </div>
  );
}
