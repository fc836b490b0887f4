import { decimal, formatDecimal, tryDecimal } from "../figures/decimal";
import { ORDER_TYPES, VALIDITIES } from "../figures/terms";
import { tickAt } from "../figures/ticks";
import { goTo } from "../frame/navigation";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { PriceField, Select } from "../parts/fields";
import { addAction } from "../state/actions";
import type { Desk } from "../state/desk";
import type { Plan } from "../state/draft";
import { PLANS, planFields } from "../state/held-draft";
import type { Instrument, OrderType } from "../wire/objects";

const ADVICE: Record<Exclude<Plan, "bracket">, string> = {
  oco: t(
    "The limit order rests on the exchange, and the broker holds the stop. Whichever fills cancels the other.",
  ),
  "trailing-stop": t(
    "The broker holds it. Its trigger follows the best trade at this distance, and never moves back.",
  ),
  "held-stop": t(
    "The broker holds it until a trade reaches the trigger. With no price, it goes in at the market.",
  ),
};
const STARTS: Record<Plan, string> = {
  bracket: t("Start a bracket in the ticket"),
  oco: t("Start an OCO in the ticket"),
  "trailing-stop": t("Start a trailing stop in the ticket"),
  "held-stop": t("Start a held stop in the ticket"),
};
const ENTRIES: OrderType[] = ["limit", "market"];

export function startPlan({ ticket }: Desk, plan: Plan, symbol = ticket.symbol.peek()): void {
  ticket.leaveAmendment();
  ticket.choose(symbol);
  ticket.hold(plan);
  goTo("ticket");
}

const KEYS: Record<Plan, string> = {
  bracket: "Shift+K",
  oco: "Shift+O",
  "trailing-stop": "Shift+J",
  "held-stop": "Shift+H",
};

for (const plan of Object.keys(PLANS) as Plan[]) {
  const run = (desk: Desk, symbol: string) => startPlan(desk, plan, symbol);
  addAction({
    id: `ticket.${plan}`,
    title: STARTS[plan],
    group: t("Held by the broker"),
    key: KEYS[plan],
    run,
  });
}

/** They take the places of the fields that a broker order lacks, so the button stays put. */
export function HeldFields({ plan, types }: { plan: Plan; types: OrderType[] }) {
  const { ticket, stocks } = useDesk();
  const [draft, instrument] = [ticket.draft.value, ticket.instrument.value];
  const takes = planFields(draft);
  const field = (name: "trigger" | "target" | "trail") => ({
    name,
    value: draft[name],
    disabled: !takes[name],
    onChange: (value: string) => ticket.edit({ [name]: value }),
  });
  // An exit's first step is from the entry, and a trail's is one tick.
  const fromEntry = instrument && plan === "bracket" ? near(instrument, draft.price) : instrument;
  const trail = (
    <PriceField
      {...field("trail")}
      label={t("Trail by")}
      instrument={instrument && inTicks(instrument)}
    />
  );
  const validity = (
    <Select
      label={t("Validity")}
      value={draft.validity}
      values={["day", "gtc"]}
      allows={(one) => one === "day" || !stocks.has(ticket.symbol.value)}
      names={VALIDITIES}
      onChange={(one) => ticket.edit({ validity: one })}
    />
  );
  if (plan !== "bracket") {
    return (
      <>
        <PriceField {...field("trigger")} label={t("Trigger")} instrument={instrument} />
        {validity}
        {trail}
        <p class="ticket-advice held-advice">{ADVICE[plan]}</p>
      </>
    );
  }
  return (
    <>
      <Select
        label={t("Entry")}
        value={draft.type}
        values={ENTRIES}
        allows={(type) => types.includes(type)}
        names={ORDER_TYPES}
        onChange={(type) => ticket.edit({ plan, type })}
      />
      <PriceField {...field("target")} label={t("Target")} instrument={fromEntry} />
      <PriceField {...field("trigger")} label={t("Stop-loss")} instrument={fromEntry} />
      {validity}
      {trail}
    </>
  );
}

function near(instrument: Instrument, price: string): Instrument {
  return tryDecimal(price) === null ? instrument : { ...instrument, mark: price.trim() };
}

/** A distance steps by the tick at the market's price, whatever its own size. */
function inTicks(instrument: Instrument): Instrument {
  const tick = formatDecimal(
    tickAt(decimal(instrument.mark), instrument.ticks),
    instrument.decimals,
  );
  return { ...instrument, mark: tick, ticks: [{ start: "0", tick }] };
}
