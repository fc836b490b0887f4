import { decimal, formatEstimate, formatLots, formatMoney, worth } from "../../figures/decimal";
import { currencySign, KINDS, LIMIT_STAGES, ORDER_TYPES, SIDES } from "../../figures/terms";
import { hourAndMinute, longDate } from "../../figures/time";
import { CardPart } from "../../parts/card-part";
import { useDesk } from "../../parts/desk-context";
import { type Fact, Facts, greeksOf } from "../../parts/facts";
import { Empty, Panel } from "../../parts/panel";
import { Sheet } from "../../parts/sheet";
import { LimitTag } from "../../parts/tags";
import type { Instrument, Product, SpreadTerms } from "../../wire/objects";
import { ClearingCard } from "./clearing-card";
import { StockCard } from "./stock-card";

const SETTLES: Record<Product["settles"], string> = {
  cash: "In cash",
  delivery: "By delivery",
  future: "Into its future",
  shares: "In shares",
};

export function ContractCard() {
  const { ticket, catalogue, quotesFresh } = useDesk();
  const symbol = ticket.symbol.value;
  const contract = ticket.instrument.value;
  const product = catalogue.product(contract?.product);
  const tools = contract && (
    <>
      <b>{symbol}</b>
      <span class="muted words">
        {contract.name} · {catalogue.entry(symbol)?.terms ?? KINDS[contract.kind]}
      </span>
      <LimitTag product={product} />
    </>
  );
  return (
    <Panel name="contract" title="Contract card" fresh={quotesFresh.value} tools={tools}>
      <Sheet label="Terms">
        {contract && product && <Card contract={contract} product={product} />}
        {contract?.stock && <StockCard contract={contract} stock={contract.stock} />}
        {!symbol && (
          <Empty title="No contracts yet">They are listed when the session starts.</Empty>
        )}
      </Sheet>
    </Panel>
  );
}

function Card({ contract, product }: { contract: Instrument; product: Product }) {
  const today = useDesk().clock.today.value;
  const { spread, valuation, expires_at: ends } = contract;
  const day = ends && (contract.last_day === today ? "Today" : longDate(ends));
  return (
    <div class="card">
      {spread && (
        <CardPart title={`${spread.name}: the buyer's legs`}>
          <Legs spread={spread} />
        </CardPart>
      )}
      {valuation && (
        <CardPart
          title="Value"
          facts={[
            ["Fair value", valuation.fair_value],
            ["Volatility", valuation.volatility && `${formatEstimate(valuation.volatility, 2)}%`],
            ...greeksOf(valuation),
            ["Rho", formatEstimate(valuation.rho, 3)],
          ]}
        />
      )}
      <CardPart title="Specification" facts={specification(contract, product)} />
      <CardPart title="Prices today" facts={prices(contract, product)}>
        {contract.kind === "future" && product.limits_rule !== "None." && (
          <p>{product.limits_rule}</p>
        )}
      </CardPart>
      {product.clearing && <ClearingCard product={product} terms={product.clearing} />}
      <CardPart title="Hours" facts={hours(product)} />
      <CardPart
        title="Expiry"
        facts={[["Last trading day", ends && `${day}, ${hourAndMinute(ends)}`]]}
      >
        <p>{product.last_day_rule}</p>
      </CardPart>
      <CardPart title="Listing">
        <p>
          {product.months_rule} {product.strikes_rule}
        </p>
      </CardPart>
    </div>
  );
}

function Legs({ spread: { legs, cover } }: { spread: SpreadTerms }) {
  const all = legs.map(({ symbol, side, ratio }) => ({ symbol, side, size: `${ratio}` }));
  if (cover) all.push({ ...cover, size: `${cover.delta} @ ${cover.price}` });
  const facts = all.map(
    ({ symbol, side, size }): Fact => [
      symbol,
      <b key={symbol} class={side}>
        {SIDES[side]} {size}
      </b>,
    ],
  );
  return <Facts class="card-facts" facts={facts} />;
}

function specification(contract: Instrument, product: Product): Fact[] {
  const [tick, point] = [decimal(contract.tick), decimal(contract.point_value)];
  const money = (amount: bigint) => `${currencySign(contract.currency)} ${formatMoney(amount)}`;
  return [
    [contract.spread ? "Each leg" : "One lot", product.size],
    ["Valued on", contract.option?.future],
    ["Style", product.style && (product.style === "european" ? "European" : "American")],
    ["1.00 in price", money(point)],
    ["Tick", `${contract.tick} = ${money(worth(1, tick, point))}`],
    ["Settles", SETTLES[product.settles]],
    ["Largest order", `${formatLots(contract.max_quantity)} lots`],
    ["Orders", contract.order_types.map((type) => ORDER_TYPES[type]).join(", ")],
  ];
}

function prices(contract: Instrument, product: Product): Fact[] {
  const { lower_limit: lower, upper_limit: upper, high, low } = contract;
  const stage = product.limit_stage;
  return [
    ["Previous settlement", contract.reference],
    ["Open", contract.open],
    ["Range", low && high && `${low} to ${high}`],
    ["Open interest", !contract.spread && formatLots(contract.open_interest)],
    ["Band", contract.band_low ? `${contract.band_low} to ${contract.band_high}` : "None"],
    ["No-cancellation range", contract.no_cancellation_range],
    ["Daily limits", lower && upper ? `${lower} to ${upper}` : "None"],
    ["Limit stage", stage !== "normal" && LIMIT_STAGES[stage].name],
  ];
}

function hours({ hours: at }: Product): Fact[] {
  return [
    ["Morning", `${at.morning_open} to ${at.morning_end}`],
    ["Afternoon", `${at.afternoon_open} to ${at.afternoon_end}`],
    ["Pre-open", `${at.morning_pre_open} and ${at.afternoon_pre_open}`],
  ];
}
