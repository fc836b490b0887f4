/** The exchange's bids on the buying-in board, and whether the dealer can meet them. */

import { formatLots } from "../../figures/decimal";
import { goTo } from "../../frame/navigation";
import { useDesk } from "../../parts/desk-context";
import { useFeed } from "../../parts/use-feed";
import type { BuyingIn, BuyingIns } from "../../wire/market-requests";
import { t } from "./language";
import { useAnswer } from "./use-answer";

const BOARD_LOT = 100;

export function BuyingInBids() {
  const cases = useFeed<BuyingIns>("buying-in").data?.buying_in ?? [];
  const open = cases.filter(({ state }) => state === "open");
  return (
    <>
      {open.map((one) => (
        <Bid key={one.id} bid={one} />
      ))}
    </>
  );
}

function Bid({ bid: { id, symbol, board, left, price } }: { bid: BuyingIn }) {
  const { blotter, ticket, account } = useDesk();
  const own = blotter.positions.value.find(
    (one) => one.symbol === symbol && one.account === account.value,
  );
  // The stream is everybody's, and so names no defaulter.
  const named = useAnswer<BuyingIns>("buying-in/").answer?.buying_in.find((one) => one.id === id);
  const defaulter = blotter.accounts.value.find((name) => name === named?.account);
  const held = Math.max(own?.quantity ?? 0, 0);
  const shares = Math.min(left, held - (held % BOARD_LOT));
  const values = { shares: formatLots(left), symbol, price: price ?? "", held: formatLots(held) };
  const sell = () => {
    ticket.choose(board);
    ticket.edit({ side: "sell", type: "limit", quantity: `${shares}`, price: price ?? "" });
    goTo("ticket");
  };
  return (
    <article class="request" aria-label={t("Buying-in of %(symbol)s", values)}>
      <p class="request-line">
        <b>{t("Buying-in")}</b>
        <span class="words faint">{board}</span>
        {price && shares > 0 && (
          <button type="button" class="quiet" onClick={sell}>
            {t("Sell")}
          </button>
        )}
      </p>
      <p>
        {price
          ? t("The exchange bids %(price)s for %(shares)s %(symbol)s.", values)
          : t("The exchange will bid for %(shares)s %(symbol)s when its board opens.", values)}{" "}
        {!defaulter && <span class="muted">{t("You hold %(held)s.", values)}</span>}
      </p>
      {defaulter && (
        <p class="strong down">
          {named?.by_hand
            ? t("It is at the cost of your account %(account)s.", { account: defaulter })
            : t(
                "Your account %(account)s failed to deliver, and pays for these. Shares that it buys first shrink the bid.",
                { account: defaulter },
              )}
        </p>
      )}
    </article>
  );
}
