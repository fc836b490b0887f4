import { useId } from "preact/hooks";
import { decimal, formatDecimal, formatMoney, tryDecimal, worth } from "../figures/decimal";
import { currencySign, ORDER_TYPES, SIDES, VALIDITIES } from "../figures/terms";
import { tickAt } from "../figures/ticks";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { DateField, LotsField, PriceField, Segments, Select } from "../parts/fields";
import { TicketForm } from "../parts/ticket-form";
import { describeDraft } from "../state/descriptions";
import {
  type Field,
  fieldsOf,
  orderOf,
  type Plan,
  takenAs,
  untaken,
  valuedAt,
  valueOfLots,
} from "../state/draft";
import { describePlan, holdingOf, needsPhase, PLANS, planFields } from "../state/held-draft";
import type { Request } from "../wire/frames";
import type { Instrument, OrderType, Validity } from "../wire/objects";
import { ContractFields } from "./contract-fields";
import { HeldFields } from "./held-fields";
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
  const { plan } = draft;
  const takes = { ...fieldsOf(draft, entry), ...(plan && planFields(draft)) };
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
  const hindrance = needsPhase(draft)
    ? (desk.hindranceTo("place", symbol) ?? desk.refusal(symbol, untaken(draft, entry)))
    : desk.hindrance.value;
  const request = (): Request => {
    const [typed, name] = [ticket.draft.peek(), account.peek()];
    return typed.plan
      ? { type: "hold", order: holdingOf(typed, symbol, name) }
      : { type: "place", order: orderOf(typed, symbol, name, entry) };
  };

  return (
    <TicketForm
      side={draft.side}
      action={plan ? describePlan(draft, symbol) : describeDraft(draft, symbol)}
      hindrance={hindrance}
      value={{ amount, currency, estimate: !takes.price }}
      note={instrument ? tickNote(instrument, draft.price) : ""}
      cost={<CostFigures cost={cost} />}
      warning={<CostWarning cost={cost} />}
      request={request}
    >
      <Segments
        class="sides"
        label={t("Side")}
        value={draft.side}
        values={["buy", "sell"]}
        names={SIDES}
        onChange={(side) => ticket.edit({ side })}
      />
      <ContractFields />
      <LotsField
        {...field("quantity")}
        label={stock ? t("Shares") : t("Quantity")}
        most={most}
        lot={lot}
        entry
      />
      <PriceField {...field("price")} label={t("Price")} instrument={instrument} />
      <TypeField types={types} />
      {plan ? (
        <HeldFields plan={plan} types={types} />
      ) : (
        <>
          {!stock && (
            <PriceField {...field("trigger")} label={t("Trigger")} instrument={instrument} />
          )}
          <Select
            label={t("Validity")}
            value={draft.validity}
            values={[...new Set([...validities, draft.validity])]}
            names={VALIDITIES}
            allows={(validity) => validities.includes(validity)}
            onChange={(validity) =>
              ticket.edit({ validity, expiresOn: draft.expiresOn || clock.today.peek() })
            }
          />
          {!stock && <DateField {...field("expiresOn")} label={t("Good until")} />}
          <LotsField
            {...field("minimum")}
            label={t("Minimum")}
            most={most}
            lot={lot}
            blank={t("None")}
          />
          {stock ? (
            <Holding />
          ) : (
            <LotsField {...field("display")} label={t("Display")} most={most} blank={t("All")} />
          )}
        </>
      )}
    </TicketForm>
  );
}

/** The exchange's types, and apart from them the broker's. */
function TypeField({ types }: { types: OrderType[] }) {
  const { ticket } = useDesk();
  const id = useId();
  const { plan, type } = ticket.draft.value;
  const choose = (chosen: string) =>
    chosen in PLANS ? ticket.hold(chosen as Plan) : ticket.edit({ type: chosen as OrderType });
  return (
    <div class="field">
      <label for={id}>{t("Type")}</label>
      <select id={id} value={plan ?? type} onChange={(event) => choose(event.currentTarget.value)}>
        {[...new Set(plan ? types : [...types, type])].map((one) => (
          <option key={one} value={one} disabled={!types.includes(one)}>
            {ORDER_TYPES[one]}
          </option>
        ))}
        <optgroup label={t("Held by the broker")}>
          {Object.entries(PLANS).map(([one, name]) => (
            <option key={one} value={one}>
              {name}
            </option>
          ))}
        </optgroup>
      </select>
    </div>
  );
}

/** The tick at the price typed, and what it is worth on one lot. */
function tickNote(instrument: Instrument, price: string): string {
  const { ticks, mark, lot, point_value: point, decimals, currency } = instrument;
  const tick = tickAt(tryDecimal(price) ?? decimal(mark), ticks);
  const note = t("Tick %(tick)s", { tick: formatDecimal(tick, decimals) });
  if (instrument.kind === "odd-lot") return note;
  return `${note} = ${currencySign(currency)} ${formatMoney(worth(lot, tick, decimal(point)))}`;
}
