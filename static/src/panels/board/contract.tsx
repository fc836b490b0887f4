import { decimal, formatEstimate, formatLots, formatMoney, worth } from "../../figures/decimal";
import { currencySign, KINDS, LIMIT_STAGES, ORDER_TYPES, SIDES } from "../../figures/terms";
import { hourAndMinute, longDate } from "../../figures/time";
import { t } from "../../language";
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
  cash: t("In cash"),
  delivery: t("By delivery"),
  future: t("Into its future"),
  shares: t("In shares"),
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
    <Panel name="contract" title={t("Contract card")} fresh={quotesFresh.value} tools={tools}>
      <Sheet label={t("Terms")}>
        {contract && product && <Card contract={contract} product={product} />}
        {contract?.stock && <StockCard contract={contract} stock={contract.stock} />}
        {!symbol && (
          <Empty title={t("No contracts yet")}>
            {t("They are listed when the session starts.")}
          </Empty>
        )}
      </Sheet>
    </Panel>
  );
}

function Card({ contract, product }: { contract: Instrument; product: Product }) {
  const today = useDesk().clock.today.value;
  const { spread, valuation, expires_at: ends } = contract;
  const day = ends && (contract.last_day === today ? t("Today") : longDate(ends));
  return (
    <div class="card">
      {spread && (
        <CardPart title={t("%(name)s: the buyer's legs", { name: spread.name })}>
          <Legs spread={spread} />
        </CardPart>
      )}
      {valuation && (
        <CardPart
          title={t("Value")}
          facts={[
            [t("Fair value"), valuation.fair_value],
            [
              t("Volatility"),
              valuation.volatility && `${formatEstimate(valuation.volatility, 2)}%`,
            ],
            ...greeksOf(valuation),
            [t("Rho"), formatEstimate(valuation.rho, 3)],
          ]}
        />
      )}
      <CardPart title={t("Specification")} facts={specification(contract, product)} />
      <CardPart title={t("Prices today")} facts={prices(contract, product)}>
        {contract.kind === "future" && product.limits_rule !== "None." && (
          <p>{product.limits_rule}</p>
        )}
      </CardPart>
      {product.clearing && <ClearingCard product={product} terms={product.clearing} />}
      <CardPart title={t("Hours")} facts={hours(product)} />
      <CardPart
        title={t("Expiry")}
        facts={[[t("Last trading day"), ends && `${day}, ${hourAndMinute(ends)}`]]}
      >
        <p>{product.last_day_rule}</p>
      </CardPart>
      <CardPart title={t("Listing")}>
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
    [contract.spread ? t("Each leg") : t("One lot"), product.size],
    [t("Valued on"), contract.option?.future],
    [t("Style"), product.style && (product.style === "european" ? t("European") : t("American"))],
    [t("1.00 in price"), money(point)],
    [t("Tick"), `${contract.tick} = ${money(worth(1, tick, point))}`],
    [t("Settles"), SETTLES[product.settles]],
    [t("Largest order"), t("%(count)s lots", { count: formatLots(contract.max_quantity) })],
    [t("Orders"), contract.order_types.map((type) => ORDER_TYPES[type]).join(", ")],
  ];
}

function prices(contract: Instrument, product: Product): Fact[] {
  const { lower_limit: lower, upper_limit: upper, high, low } = contract;
  const stage = product.limit_stage;
  return [
    [t("Previous settlement"), contract.reference],
    [t("Open"), contract.open],
    [t("Range"), low && high && t("%(from)s to %(to)s", { from: low, to: high })],
    [t("Open interest"), !contract.spread && formatLots(contract.open_interest)],
    [
      t("Band"),
      contract.band_low
        ? t("%(from)s to %(to)s", { from: contract.band_low, to: contract.band_high ?? "" })
        : t("None"),
    ],
    [t("No-cancellation range"), contract.no_cancellation_range],
    [
      t("Daily limits"),
      lower && upper ? t("%(from)s to %(to)s", { from: lower, to: upper }) : t("None"),
    ],
    [t("Limit stage"), stage !== "normal" && LIMIT_STAGES[stage].name],
  ];
}

function hours({ hours: at }: Product): Fact[] {
  return [
    [t("Morning"), t("%(from)s to %(to)s", { from: at.morning_open, to: at.morning_end })],
    [t("Afternoon"), t("%(from)s to %(to)s", { from: at.afternoon_open, to: at.afternoon_end })],
    [
      t("Pre-open"),
      t("%(first)s and %(second)s", { first: at.morning_pre_open, second: at.afternoon_pre_open }),
    ],
  ];
}
