/** The price against the fair value, which only the instructor sees. */

import { signed } from "./figures";
import { aboutSymbol } from "./page";
import { PathChart } from "./path-chart";
import type { PricePath } from "./shapes";
import { usePolled } from "./use-polled";

const EVERY_MS = 2000;

export function ValueChart({ symbol }: { symbol: string }) {
  const { data: path } = usePolled<PricePath>(
    symbol ? aboutSymbol("prices", symbol) : null,
    EVERY_MS,
  );
  const { price, fair_value: fair } = path?.points.at(-1) ?? {};
  const gap = price && fair && (Number(price) - Number(fair)).toFixed((path?.decimals ?? 0) + 1);
  return (
    <section class="room-part room-value" aria-label="Price and fair value">
      <header>
        <h2>Price</h2>
        <b>{price ?? "–"}</b>
        {fair && (
          <span class="room-fair">
            Hidden fair value <b>{fair}</b>
          </span>
        )}
        {gap && <span>Gap {signed(gap)}</span>}
      </header>
      {path?.points.some((point) => point.price ?? point.fair_value) ? (
        <PathChart
          path={path}
          label={`${path.symbol} at ${price ?? "no price"}, against a fair value of ${fair ?? "none"}`}
        />
      ) : (
        <p class="room-empty">Nothing has traded yet.</p>
      )}
    </section>
  );
}
