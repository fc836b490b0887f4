import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { Segments } from "../parts/fields";
import { Empty, Panel } from "../parts/panel";
import { SendButton } from "../parts/send-button";
import { tryLots } from "../state/draft";
import { AmendForm, leaveAmendment } from "./amend-form";
import { OrderForm } from "./order-form";
import { QuoteForm } from "./quote-form";
import { BoardSwitch } from "./stock-fields";

export function Ticket() {
  const { ticket, watchOnly } = useDesk();
  const symbol = ticket.symbol.value;
  const amendment = ticket.amendment.value;

  function body() {
    if (watchOnly.value) {
      return (
        <Empty title={t("Watching only")}>
          {t("To trade, enrol yourself in the session as a dealer.")}
        </Empty>
      );
    }
    if (!symbol) {
      return (
        <Empty title={t("Nothing to trade yet")}>
          {t("The ticket opens when the session starts.")}
        </Empty>
      );
    }
    if (amendment?.order.symbol === symbol) {
      return <AmendForm key={amendment.order.id} amendment={amendment} />;
    }
    if (ticket.quoting.value) return <QuoteForm key={`${symbol} ${ticket.quoteLots.value}`} />;
    return <OrderForm />;
  }

  return (
    <Panel name="ticket" title={t("Ticket")} tools={!watchOnly.value && <Tools />}>
      {body()}
    </Panel>
  );
}

function Tools() {
  const desk = useDesk();
  const { ticket, catalogue } = desk;
  const symbol = ticket.symbol.value;
  if (ticket.amendment.value) {
    return (
      <button type="button" class="quiet" onClick={() => leaveAmendment(desk)}>
        {t("Leave amendment")}
      </button>
    );
  }
  if (desk.stocks.has(symbol)) return <BoardSwitch />;
  const product = catalogue.product(catalogue.entry(symbol)?.product);
  if (!symbol || (desk.instruments.has(symbol) && !product?.has_duty)) {
    return <span class="panel-note">{desk.account.value}</span>;
  }
  const requestQuote = () => {
    const quantity = tryLots(ticket.draft.peek().quantity) || undefined;
    desk.submit({ type: "rfq", request: { symbol, quantity } });
  };
  return (
    <>
      {catalogue.takesQuotes(symbol) && (
        <Segments
          class="chips"
          label={t("Ticket for")}
          names={{ Order: t("Order"), Quote: t("Quote") }}
          value={ticket.quoting.value ? "Quote" : "Order"}
          values={["Order", "Quote"]}
          onChange={(form) => (form === "Quote" ? ticket.quote(symbol) : ticket.choose(symbol))}
        />
      )}
      <SendButton
        class="quiet"
        blocked={desk.awaits(({ type }) => type === "rfq") || !!desk.hindranceTo("place", symbol)}
        onPress={requestQuote}
      >
        {t("Request quote")}
      </SendButton>
    </>
  );
}
