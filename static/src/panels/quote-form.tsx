import { useState } from "preact/hooks";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { LotsField, PriceField } from "../parts/fields";
import { SendButton } from "../parts/send-button";
import { TicketForm } from "../parts/ticket-form";
import { type QuoteDraft, quoteOf } from "../state/quote-draft";
import type { NewQuote, Request } from "../wire/frames";
import { ContractFields } from "./contract-fields";

/** A bid and an offer at once, which replace the account's last quote in the contract. */
export function QuoteForm() {
  const desk = useDesk();
  const { ticket, blotter, account } = desk;
  const [symbol, instrument] = [ticket.symbol.value, ticket.instrument.value];
  const lots = ticket.quoteLots.peek();
  const [draft, setDraft] = useState<QuoteDraft>({
    bid: "",
    ask: "",
    bid_quantity: lots,
    ask_quantity: lots,
  });
  const field = (name: keyof QuoteDraft) => ({
    name,
    value: draft[name],
    onChange: (value: string) => setDraft((typed) => ({ ...typed, [name]: value })),
  });
  const request = (quote: NewQuote): Request => ({
    type: "quote",
    quote: { quotes: [quote], account: account.peek() },
  });
  const standing = blotter.working.value.some(
    (order) => order.quote && order.symbol === symbol && order.account === account.value,
  );
  const most = instrument?.max_quantity;

  return (
    <TicketForm
      action={t("Quote %(bid)s / %(ask)s", {
        bid: draft.bid.trim() || t("none"),
        ask: draft.ask.trim() || t("none"),
      })}
      hindrance={desk.hindranceTo("place", symbol)}
      note={
        instrument?.valuation
          ? t("Fair value %(value)s", { value: instrument.valuation.fair_value })
          : ""
      }
      request={() => request(quoteOf(draft, symbol))}
    >
      <ContractFields />
      <PriceField {...field("bid")} label={t("Bid")} instrument={instrument} entry />
      <PriceField {...field("ask")} label={t("Offer")} instrument={instrument} />
      <LotsField {...field("bid_quantity")} label={t("Bid quantity")} most={most} />
      <LotsField {...field("ask_quantity")} label={t("Offer quantity")} most={most} />
      <p class="ticket-advice">
        {t("It replaces your last quote in this contract. A side with no price is withdrawn.")}
      </p>
      <SendButton
        class="quiet wide"
        blocked={!standing || desk.hindranceTo("cancel", symbol) !== null}
        onPress={() => desk.submit(request({ symbol }))}
      >
        {t("Withdraw my quote")}
      </SendButton>
    </TicketForm>
  );
}
