import { tryDecimal } from "../../figures/decimal";
import { SIDES } from "../../figures/terms";
import { goTo } from "../../frame/navigation";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Segments } from "../../parts/fields";
import { Price } from "../../parts/figure";
import { SendButton } from "../../parts/send-button";
import { tryLots } from "../../state/draft";
import type { Preview } from "../../wire/objects";

/** Lists the strategy, asks for a quote in it, and hands it to the ticket. */
export function Dealing({ preview, fair }: { preview: Preview; fair: string }) {
  const desk = useDesk();
  const { builder, ticket, catalogue } = desk;
  const side = builder.side.value;
  const top = catalogue.spreads.value.find(({ top }) => top.symbol === preview.symbol)?.top;
  const busy = desk.awaits(({ type }) => type === "spread" || type === "rfq");
  const blocked = busy || !builder.current.value || desk.hindrance.value !== null;

  /** Lists it if need be, and chooses it. */
  async function listed(): Promise<string | null> {
    const spread = builder.spread.peek();
    let symbol = preview.symbol;
    if (!symbol && typeof spread === "object") {
      const reply = await desk.submit({ type: "spread", spread });
      if (reply?.ok && reply.action === "spread") symbol = reply.instrument?.symbol ?? null;
      builder.refresh();
    }
    if (symbol) ticket.choose(symbol);
    return symbol;
  }

  async function requestQuote() {
    const symbol = await listed();
    const quantity = tryLots(ticket.draft.peek().quantity) || undefined;
    if (symbol) desk.submit({ type: "rfq", request: { symbol, quantity } });
  }

  async function trade() {
    const price = builder.price.peek().trim() || fair;
    const symbol = await listed();
    if (!symbol) return;
    ticket.leaveAmendment();
    ticket.pick(symbol, price, side);
    goTo("ticket");
  }

  return (
    <div class="builder-dealing" data-side={side}>
      <Segments
        class="sides"
        label={t("Side of the strategy")}
        value={side}
        values={["buy", "sell"]}
        names={SIDES}
        onChange={(chosen) => {
          builder.side.value = chosen;
        }}
      />
      <input
        class="cell-field"
        type="text"
        inputMode="text"
        autocomplete="off"
        maxLength={20}
        aria-label={t("Price of the strategy")}
        aria-invalid={tryDecimal(builder.price.value.trim() || fair) === null}
        placeholder={`@ ${fair}`}
        value={builder.price.value}
        onInput={(event) => {
          builder.price.value = event.currentTarget.value;
        }}
      />
      {top && (
        <span class="builder-market">
          {t("Bid")}
          <span class="buy strong">
            <Price symbol={top.symbol} price={top.bid} takenBy="sell" inTabOrder />
          </span>
          {t("Offer")}
          <span class="sell strong">
            <Price symbol={top.symbol} price={top.ask} takenBy="buy" inTabOrder />
          </span>
        </span>
      )}
      <span class="builder-actions">
        <SendButton class="quiet" blocked={blocked || preview.symbol !== null} onPress={listed}>
          {preview.symbol ? t("Listed") : t("List")}
        </SendButton>
        <SendButton class="quiet" blocked={blocked} onPress={requestQuote}>
          {t("Request quote")}
        </SendButton>
        <SendButton class="quiet primary" blocked={blocked} onPress={trade}>
          {t("Trade")}
        </SendButton>
      </span>
    </div>
  );
}
