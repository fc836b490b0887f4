import { decimal, formatDecimal, formatMoney, tryDecimal, worth } from "../figures/decimal";
import { currencySign, ORDER_TYPES, SIDES, VALIDITIES } from "../figures/terms";
import { tickAt } from "../figures/ticks";
import { useDesk } from "../parts/desk-context";
import { DateField, LotsField, PriceField, Segments, Select } from "../parts/fields";
import { TicketForm } from "../parts/ticket-form";
import {
  type Field,
  fieldsOf,
  orderOf,
  takenAs,
  untaken,
  valuedAt,
  valueOfLots,
} from "../state/draft";
import { describeDraft } from "../state/sentences";
import type { Instrument, Validity } from "../wire/objects";
import { ContractFields } from "./contract-fields";
import { CostFigures, CostWarning, useCost } from "./order-cost";
import { Holding } from "./stock-fields";

const EVERY_VALIDITY = Object.keys(VALIDITIES) as Validity[];

export function OrderForm() {
  const desk = useDesk();
  const { ticket, account, clock } = desk;
  const [symbol, instrument] = [ticket.symbol.value, ticket.instrument.value];
  const { currency = "", max_quantity: most, lot } = instrument ?? {};
  const draft = ticket.draft.value;
  const entry = ticket.entry.value;
  const takes = fieldsOf(draft, entry);
  const stock = desk.stocks.has(symbol);
  // While it takes nothing, the dealer may still prepare an order for later.
  const types = entry?.orders.length
    ? entry.orders.map(({ type }) => type)
    : (instrument?.order_types ?? []);
  const validities = takenAs(draft.type, entry)?.validities ?? (stock ? ["day"] : EVERY_VALIDITY);
  const field = (name: Field) => ({
    name,
    value: draft[name],
    disabled: !takes[name],
    onChange: (value: string) => ticket.edit({ [name]: value }),
  });
  const amount = instrument
    ? valueOfLots(draft.quantity, valuedAt(draft, instrument), instrument)
    : null;
  const cost = useCost();

  return (
    <TicketForm
      side={draft.side}
      action={describeDraft(draft, symbol)}
      hindrance={desk.hindranceTo("place", symbol) ?? desk.refusal(symbol, untaken(draft, entry))}
      value={{ amount, currency, estimate: !takes.price }}
      note={instrument ? tickNote(instrument, draft.price) : ""}
      cost={<CostFigures cost={cost} />}
      warning={<CostWarning cost={cost} />}
      request={() => ({
        type: "place",
        order: orderOf(ticket.draft.peek(), symbol, account.peek(), entry),
      })}
    >
      <Segments
        class="sides"
        label="Side"
        value={draft.side}
        values={["buy", "sell"]}
        names={SIDES}
        onChange={(side) => ticket.edit({ side })}
      />
      <ContractFields />
      <LotsField
        {...field("quantity")}
        label={stock ? "Shares" : "Quantity"}
        most={most}
        lot={lot}
        entry
      />
      <PriceField {...field("price")} label="Price" instrument={instrument} />
      <Select
        label="Type"
        value={draft.type}
        values={[...new Set([...types, draft.type])]}
        allows={(type) => types.includes(type)}
        names={ORDER_TYPES}
        onChange={(type) => ticket.edit({ type })}
      />
      {!stock && <PriceField {...field("trigger")} label="Trigger" instrument={instrument} />}
      <Select
        label="Validity"
        value={draft.validity}
        values={[...new Set([...validities, draft.validity])]}
        names={VALIDITIES}
        allows={(validity) => validities.includes(validity)}
        onChange={(validity) =>
          ticket.edit({ validity, expiresOn: draft.expiresOn || clock.today.peek() })
        }
      />
      {!stock && <DateField {...field("expiresOn")} label="Good until" />}
      <LotsField {...field("minimum")} label="Minimum" most={most} lot={lot} blank="None" />
      {stock ? (
        <Holding />
      ) : (
        <LotsField {...field("display")} label="Display" most={most} blank="All" />
      )}
    </TicketForm>
  );
}

/** The tick at the price typed, and what it is worth on one lot. */
function tickNote(instrument: Instrument, price: string): string {
  const { ticks, mark, lot, point_value: point, decimals, currency } = instrument;
  const tick = tickAt(tryDecimal(price) ?? decimal(mark), ticks);
  const note = `Tick ${formatDecimal(tick, decimals)}`;
  if (instrument.kind === "odd-lot") return note;
  return `${note} = ${currencySign(currency)} ${formatMoney(worth(lot, tick, decimal(point)))}`;
}
