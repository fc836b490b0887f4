import { formatLots } from "../figures/decimal";
import { PHASES } from "../figures/terms";
import { timeOfDay } from "../figures/time";
import { signed, toneOf } from "../room/figures";
import { PathChart } from "../room/path-chart";
import type { Projection } from "../room/shapes";
import { t } from "./language";

export function Market({ market }: { market: NonNullable<Projection["market"]> }) {
  const { symbol, last, change, path } = market;
  const sides = [
    { side: "buy", name: t("Bid"), best: market.bids[0] },
    { side: "sell", name: t("Offer"), best: market.asks[0] },
  ];
  return (
    <section class="market" aria-label={symbol}>
      <div class="prices">
        <p class="reading last">
          <small>
            <strong>{symbol}</strong> {PHASES[market.phase].name}
          </small>
          <b>
            {last ?? "–"} {change && <span class={toneOf(change)}>{signed(change)}</span>}
          </b>
        </p>
        {sides.map(({ side, name, best }) => (
          <p key={side} class={`reading tone ${side}`}>
            <small>
              {name} {best && `× ${formatLots(best.quantity)}`}
            </small>
            <b>{best?.price ?? "–"}</b>
          </p>
        ))}
      </div>
      {path.points.some(({ price }) => price) ? (
        <PathChart path={path} label={t("The price of %(symbol)s", { symbol })} />
      ) : (
        <p class="nothing">{t("Nothing has traded yet.")}</p>
      )}
      <ol class="trades" aria-label={t("Last trades")}>
        {market.trades.map(({ id, time, price, quantity }) => (
          <li key={id}>
            <time>{timeOfDay(time)}</time> {formatLots(quantity)} @ {price}
          </li>
        ))}
      </ol>
    </section>
  );
}
