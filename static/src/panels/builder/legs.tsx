import { decimal, formatEstimate } from "../../figures/decimal";
import { type Series, seriesOf, symbolOf } from "../../figures/symbols";
import { otherSide, SIDES } from "../../figures/terms";
import { monthName } from "../../figures/time";
import { goTo } from "../../frame/navigation";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Picker } from "../../parts/fields";
import { IconButton } from "../../parts/icon";
import type { DraftLeg } from "../../state/builder";
import { nearestStrike } from "../../state/patterns";
import type { Cover, Side } from "../../wire/objects";

const LEAST_DELTA = 0.01;

export function Legs() {
  const { builder, catalogue, instruments } = useDesk();
  const [legs, cover] = [builder.legs.value, builder.cover.value];
  const first = catalogue.monthOf(legs[0]?.symbol ?? "");
  if (legs.length === 0) return null;
  const futures = instruments.months.value.get(first?.product.underlying ?? "") ?? [];

  /** It starts as the hedge that leaves no delta. */
  function addCover() {
    const own = futures.map((symbol) => instruments.get(symbol));
    const future = own.find((one) => one?.month === first?.month.month);
    if (!future) return;
    const delta = builder.preview.peek()?.valuation.delta ?? guessDelta(legs[0]);
    builder.cover.value = {
      symbol: future.symbol,
      side: delta > 0 ? "sell" : "buy",
      delta: formatEstimate(Math.max(Math.abs(delta), LEAST_DELTA), 2),
      price: future.mark,
    };
  }

  return (
    <div class="legs">
      <ol aria-label={t("Legs")}>
        {legs.map((leg, at) => (
          <LegRow key={leg.key} leg={leg} name={t("leg %(number)s", { number: at + 1 })} />
        ))}
        {cover && <CoverRow cover={cover} futures={futures} />}
      </ol>
      {!cover && (
        <button type="button" class="quiet" onClick={addCover}>
          {t("Add a futures cover")}
        </button>
      )}
    </div>
  );
}

/** One leg alone has no preview, so it starts as if at the money. */
function guessDelta(leg: DraftLeg | undefined): number {
  return (leg?.side === "buy") === (seriesOf(leg?.symbol ?? "")?.right === "call") ? 0.5 : -0.5;
}

function LegRow({ leg, name }: { leg: DraftLeg; name: string }) {
  const { builder, catalogue } = useDesk();
  const [series, listed] = [seriesOf(leg.symbol), catalogue.monthOf(leg.symbol)];
  const edit = (changes: Partial<DraftLeg>) => builder.edit(leg.key, changes);
  const move = (changes: Partial<Series>) =>
    series && edit({ symbol: symbolOf({ ...series, ...changes }) });
  const remove = () => {
    builder.remove(leg.key);
    goTo("builder");
  };
  return (
    <li>
      <SideSwitch name={name} side={leg.side} onChange={(side) => edit({ side })} />
      <Typed
        label={t("Ratio of %(leg)s", { leg: name })}
        value={leg.ratio}
        onChange={(ratio) => edit({ ratio })}
      />
      {series && listed ? (
        <>
          <Picker
            label={t("Month of %(leg)s", { leg: name })}
            value={series.chain}
            choices={listed.product.months.map(({ symbol, month }) => [symbol, shortMonth(month)])}
            onChange={(chain) => {
              const strikes = catalogue.monthOf(chain)?.month.strikes ?? [];
              move({ chain, strike: nearestStrike(strikes, decimal(series.strike)) ?? "" });
            }}
          />
          <Picker
            label={t("Strike of %(leg)s", { leg: name })}
            value={series.strike}
            choices={listed.month.strikes.map((strike) => [strike, strike])}
            onChange={(strike) => move({ strike })}
          />
          <button
            type="button"
            class="quiet"
            aria-label={
              series.right === "call"
                ? t("call: switch %(leg)s", { leg: name })
                : t("put: switch %(leg)s", { leg: name })
            }
            onClick={() => move({ right: series.right === "call" ? "put" : "call" })}
          >
            {series.right === "call" ? t("Call") : t("Put")}
          </button>
        </>
      ) : (
        <span class="leg-gone faint">{t("%(symbol)s is not listed", { symbol: leg.symbol })}</span>
      )}
      <IconButton icon="close" label={t("Remove %(leg)s", { leg: name })} onClick={remove} />
    </li>
  );
}

function CoverRow({ cover, futures }: { cover: Cover; futures: string[] }) {
  const { builder } = useDesk();
  const edit = (changes: Partial<Cover>) => {
    builder.cover.value = { ...cover, ...changes };
  };
  const remove = () => {
    builder.cover.value = null;
    goTo("builder");
  };
  return (
    <li class="cover">
      <SideSwitch name={t("the cover")} side={cover.side} onChange={(side) => edit({ side })} />
      <Typed
        label={t("Delta of the cover")}
        value={cover.delta}
        onChange={(delta) => edit({ delta })}
      />
      <Picker
        label={t("Future of the cover")}
        value={cover.symbol}
        choices={futures.map((symbol) => [symbol, symbol])}
        onChange={(symbol) => edit({ symbol })}
      />
      <Typed
        label={t("Price of the cover")}
        value={cover.price}
        onChange={(price) => edit({ price })}
      />
      <IconButton icon="close" label={t("Remove the cover")} onClick={remove} />
    </li>
  );
}

function SideSwitch(props: { name: string; side: Side; onChange(side: Side): void }) {
  const { name, side, onChange } = props;
  return (
    <button
      type="button"
      class="quiet leg-side"
      data-side={side}
      aria-label={t("%(side)s: switch %(leg)s", { side: SIDES[side], leg: name })}
      onClick={() => onChange(otherSide(side))}
    >
      {SIDES[side]}
    </button>
  );
}

function Typed(props: { label: string; value: string; onChange(value: string): void }) {
  return (
    <input
      class="cell-field"
      type="text"
      inputMode="decimal"
      autocomplete="off"
      maxLength={12}
      aria-label={props.label}
      title={props.label}
      value={props.value}
      onInput={(event) => props.onChange(event.currentTarget.value.trim())}
    />
  );
}

function shortMonth(month: string): string {
  return monthName(month).replace(/\d\d(\d\d)$/, "$1");
}
