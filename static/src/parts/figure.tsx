import { useLayoutEffect, useRef } from "preact/hooks";
import { formatMoney } from "../figures/decimal";
import { SIDES } from "../figures/terms";
import { goTo } from "../frame/navigation";
import { t } from "../language";
import type { Side } from "../wire/objects";
import { useDesk } from "./desk-context";
import { flash } from "./flash";

export const NONE = "–";

/** A figure that flashes when it changes. A `calm` one changes too often to be worth a flash. */
export function Figure({ value, calm }: { value: string | null; calm?: boolean }) {
  const element = useRef<HTMLSpanElement>(null);
  const shown = useRef(value);
  useLayoutEffect(() => {
    if (shown.current === value) return;
    shown.current = value;
    if (!calm && element.current) flash(element.current);
  }, [value]);
  return (
    <span ref={element} class={value === null ? "figure faint" : "figure"}>
      {value ?? NONE}
    </span>
  );
}

interface PriceProps {
  symbol: string;
  price: string | null;
  /** The side that would trade with this price: a sell for a bid, a buy for an offer. */
  takenBy?: Side;
  implied?: boolean;
  /** With no price it still starts an order, on its side. */
  evenBlank?: boolean;
  /** Outside a table, where the arrow keys don't reach it. */
  inTabOrder?: boolean;
}

/** A price that fills the ticket when it is clicked. */
export function Price({ symbol, price, takenBy, implied, evenBlank, inTabOrder }: PriceProps) {
  const { ticket } = useDesk();
  if (price === null && !evenBlank) return <Figure value={null} />;
  const pick = () => {
    ticket.pick(symbol, price ?? "", takenBy);
    goTo("ticket");
  };
  const deal = `${takenBy ? SIDES[takenBy] : t("Trade")} ${symbol}`;
  const label =
    price === null
      ? deal
      : implied
        ? t("%(deal)s at %(price)s, implied", { deal, price })
        : t("%(deal)s at %(price)s", { deal, price });
  return (
    <button
      type="button"
      class={implied ? "price implied" : "price"}
      tabIndex={inTabOrder ? 0 : -1}
      aria-label={label}
      onClick={pick}
    >
      <Figure value={price} />
    </button>
  );
}

/** A profit or a loss. Its sign says which, as well as its colour. */
export function Gain({ amount }: { amount: bigint }) {
  return (
    <span class={trend(amount)}>
      <Figure value={`${amount > 0n ? "+" : ""}${formatMoney(amount)}`} />
    </span>
  );
}

export function trend(change: bigint): string {
  if (change === 0n) return "muted";
  return change > 0n ? "up" : "down";
}
