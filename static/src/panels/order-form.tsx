import { decimal, formatMoney, worth } from "../figures/decimal";
import { currencySign, isStop, ORDER_TYPES, SIDES, VALIDITIES } from "../figures/terms";
import { useDesk } from "../parts/desk-context";
import { DateField, LotsField, PriceField, Segments, Select } from "../parts/fields";
import { TicketForm } from "../parts/ticket-form";
import { type Field, fieldsOf, isImmediate, orderOf, valuedAt, valueOfLots } from "../state/draft";
import { describeDraft } from "../state/sentences";
import type { Instrument } from "../wire/objects";

export function OrderForm({ instrument }: { instrument: Instrument }) {
  const { ticket, instruments, blotter, account, chosenAccount, clock } = useDesk();
  const { symbol, currency, max_quantity: most } = instrument;
  const draft = ticket.draft.value;
  const takes = fieldsOf(draft);
  const field = (name: Field) => ({
    name,
    value: draft[name],
    disabled: !takes[name],
    onChange: (value: string) => ticket.edit({ [name]: value }),
  });
  const amount = valueOfLots(draft.quantity, valuedAt(draft, instrument), instrument);
  const tickValue = worth(1, decimal(instrument.tick), decimal(instrument.point_value));

  return (
    <TicketForm
      side={draft.side}
      action={describeDraft(draft, symbol)}
      hindrance={null}
      value={{ amount, currency, estimate: !takes.price }}
      note={`Tick ${instrument.tick} = ${currencySign(currency)} ${formatMoney(tickValue)}`}
      request={() => ({
        type: "place",
        order: orderOf(ticket.draft.peek(), symbol, account.peek()),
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
      <Select
        label="Contract"
        wide={!blotter.several.value}
        value={symbol}
        values={instruments.symbols.value}
        onChange={(chosen) => ticket.choose(chosen)}
      />
      {blotter.several.value && (
        <Select
          label="Account"
          value={account.value ?? ""}
          values={blotter.accounts.value}
          onChange={(name) => {
            chosenAccount.value = name;
          }}
        />
      )}
      <LotsField {...field("quantity")} label="Quantity" most={most} />
      <PriceField {...field("price")} label="Price" instrument={instrument} />
      <Select
        label="Type"
        value={draft.type}
        values={["limit", "market", "market-limit", "stop", "stop-limit"]}
        names={ORDER_TYPES}
        onChange={(type) => ticket.edit({ type })}
      />
      <PriceField {...field("trigger")} label="Trigger" instrument={instrument} />
      <Select
        label="Validity"
        value={draft.validity}
        values={["day", "gtc", "gtd", "fak", "fok"]}
        names={VALIDITIES}
        allows={(validity) => !(isStop(draft.type) && isImmediate(validity))}
        onChange={(validity) =>
          ticket.edit({ validity, expiresOn: draft.expiresOn || clock.today.peek() })
        }
      />
      <DateField {...field("expiresOn")} label="Good until" />
      <LotsField {...field("minimum")} label="Minimum" most={most} blank="None" />
      <LotsField {...field("display")} label="Display" most={most} blank="All" />
    </TicketForm>
  );
}
