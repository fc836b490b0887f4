import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { decimal, formatDecimal, formatMoney, roundTo, SCALE } from "../../figures/decimal";
import type { Payoff } from "../../figures/payoff";
import { currencySign } from "../../figures/terms";
import { t } from "../../language";
import { Facts } from "../../parts/facts";
import type { Preview, Product } from "../../wire/objects";

const MARGIN = { left: 46, right: 10, top: 16, bottom: 16 };

interface Props {
  payoff: Payoff;
  preview: Preview;
  product: Product;
}

export function PayoffDiagram({ payoff, preview, product }: Props) {
  const { best, worst, breakEvens, exact } = payoff;
  const about = exact ? "" : "≈ ";
  const sign = currencySign(product.currency);
  const money = (amount: bigint | null) => {
    if (amount === null) return t("Unlimited");
    return amount >= 0n ? `${about}${sign} ${formatMoney(amount)}` : t("None");
  };
  const unit = SCALE / 10n ** BigInt(Math.min(product.decimals, 4));
  const evens = breakEvens.map((at) => formatDecimal(roundTo(at, unit), product.decimals));
  return (
    <>
      <Plot payoff={payoff} preview={preview} sign={sign} />
      <Facts
        class="stats outcomes"
        facts={[
          [t("Most profit"), money(best)],
          [t("Most loss"), money(worst === null ? null : -worst)],
          [t("Break-even"), evens.length ? about + evens.join(", ") : t("None")],
        ]}
      />
    </>
  );
}

/** Pixels need no exactness, so this alone works in floats. */
function Plot({ payoff, preview, sign }: { payoff: Payoff; preview: Preview; sign: string }) {
  const [box, { width, height }] = useSize();
  const float = (value: bigint) => Number(value) / Number(SCALE);
  const points = payoff.points.map(({ future, now, atExpiry }) => ({
    future: float(future),
    now: float(now),
    atExpiry: float(atExpiry),
  }));
  const futures = points.map(({ future }) => future);
  const profits = [0, ...points.flatMap(({ now, atExpiry }) => [now, atExpiry])];
  const [left, right] = [MARGIN.left, width - MARGIN.right];
  const [top, bottom] = [MARGIN.top, height - MARGIN.bottom];
  const x = scale(futures, left, right);
  const y = scale(profits, bottom - 4, top + 4);
  const line = (of: "now" | "atExpiry") =>
    points.map((point) => `${x(point.future).toFixed(1)},${y(point[of]).toFixed(1)}`).join(" ");
  const area = `${left},${y(0)} ${line("atExpiry")} ${right},${y(0)}`;
  const current = x(float(decimal(preview.future_price)));
  const evens = payoff.breakEvens
    .map((at) => x(float(at)))
    .filter((at) => left <= at && at <= right);
  const label = t(
    "Profit of one spread in %(currency)s against the price of %(future)s, at expiry and now",
    { currency: sign, future: preview.future },
  );
  return (
    <div ref={box} class="plot">
      {width > 0 && (
        <svg width={width} height={height} role="img" aria-label={label}>
          <clipPath id="plot-gain">
            <rect width={width} height={y(0)} />
          </clipPath>
          <clipPath id="plot-loss">
            <rect y={y(0)} width={width} height={height} />
          </clipPath>
          {ticks(profits, (bottom - top) / 26).map((profit) => (
            <g key={profit}>
              <path
                class={profit ? "plot-grid" : "plot-zero"}
                d={`M${left} ${y(profit)}H${right}`}
              />
              <text x={left - 6} y={y(profit) + 3.5} text-anchor="end">
                {profit.toLocaleString("en")}
              </text>
            </g>
          ))}
          {ticks(futures, (right - left) / 64).map((future) => (
            <text
              key={future}
              x={Math.min(x(future), width - 16)}
              y={height - 3}
              text-anchor="middle"
            >
              {future}
            </text>
          ))}
          <polygon class="plot-gain" points={area} clip-path="url(#plot-gain)" />
          <polygon class="plot-loss" points={area} clip-path="url(#plot-loss)" />
          <path class="plot-future" d={`M${current} ${top}V${bottom}`} />
          <polyline class="plot-now" points={line("now")} />
          <polyline class="plot-expiry" points={line("atExpiry")} />
          {evens.map((at) => (
            <circle key={at} class="plot-even" cx={at} cy={y(0)} r={3} />
          ))}
          <text x={left - 6} y={10} text-anchor="end">
            {sign}
          </text>
          <path class="plot-expiry" d={`M${left} 6.5h14`} />
          <text x={left + 18} y={10}>
            {t("At expiry")}
          </text>
          <path class="plot-now" d={`M${left + 78} 6.5h14`} />
          <text x={left + 96} y={10}>
            {t("Now")}
          </text>
          <path class="plot-future" d={`M${left + 138} 1v11`} />
          <text x={left + 144} y={10}>
            {preview.future} {preview.future_price}
          </text>
        </svg>
      )}
    </div>
  );
}

function useSize() {
  const box = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setSize(entry.contentRect));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  return [box, size] as const;
}

function scale(values: number[], from: number, to: number): (value: number) => number {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return (value) => from + (to - from) * (high > low ? (value - low) / (high - low) : 0.5);
}

/** Round figures across the values, about `most` of them. */
function ticks(values: number[], most: number): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (high === low) return [low];
  const least = (high - low) / Math.max(most, 2);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 2.5, 5].find((size) => size * power >= least) ?? 10);
  const first = Math.ceil(low / step);
  const count = Math.floor(high / step) - first + 1;
  return Array.from({ length: count }, (_, at) => Number(((first + at) * step).toFixed(4)) + 0);
}
