import { useDesk } from "../parts/desk-context";
import { Empty, Panel } from "../parts/panel";
import { AmendForm, leaveAmendment } from "./amend-form";
import { OrderForm } from "./order-form";

export function Ticket() {
  const desk = useDesk();
  const { ticket, instruments, watchOnly } = desk;
  const instrument = instruments.get(ticket.symbol.value);
  const amendment = ticket.amendment.value;
  const tools = amendment ? (
    <button type="button" class="quiet" onClick={() => leaveAmendment(desk)}>
      Leave amendment
    </button>
  ) : (
    <span class="panel-note">{desk.account.value}</span>
  );

  function body() {
    if (watchOnly.value) {
      return (
        <Empty title="Watching only">To trade, enrol yourself in the session as a dealer.</Empty>
      );
    }
    if (!instrument) {
      return <Empty title="Nothing to trade yet">The ticket opens when the session starts.</Empty>;
    }
    if (amendment?.order.symbol === instrument.symbol) {
      return <AmendForm key={amendment.order.id} amendment={amendment} instrument={instrument} />;
    }
    return <OrderForm instrument={instrument} />;
  }

  return (
    <Panel name="ticket" title="Ticket" tools={tools}>
      {body()}
    </Panel>
  );
}
