/** A price chart in the terminal's colours, type and clock. */

import type { ChartOptions, DeepPartial } from "lightweight-charts";
import type { Library } from "../../chart-library";
import { INTERVALS, type Interval, momentOf, type PriceTerms } from "../../figures/candles";
import { decimal, SCALE } from "../../figures/decimal";
import { dayAndMonth, hourAndMinute, longDate, timeOfDay } from "../../figures/time";

const TOKENS = [
  "surface",
  "line",
  "line-strong",
  "text",
  "text-muted",
  "text-faint",
  "on-colour",
  "buy",
  "sell",
  "good",
  "danger",
  "accent",
  "warning",
] as const;

/** From one candle to the next, in pixels. */
export const SPACING = 9;

export type Colours = Record<(typeof TOKENS)[number], string>;

/** As #rrggbb, which the build may have shortened. */
export function readColours(): Colours {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string) =>
    style
      .getPropertyValue(`--${name}`)
      .trim()
      .replace(/^#(\w)(\w)(\w)$/, "#$1$1$2$2$3$3");
  return Object.fromEntries(TOKENS.map((name) => [name, read(name)])) as Colours;
}

export function candleTime(time: number, interval: Interval): string {
  const moment = momentOf(time);
  if (interval === "1d") return longDate(moment);
  const clock = INTERVALS[interval] < 60 ? timeOfDay : hourAndMinute;
  return `${dayAndMonth(moment)} ${clock(moment)}`;
}

/**
 * The finest step of the price axis. The library takes only one that divides 1, and given 0.05 or
 * 0.005 it would rule the chart in eighths, so a small tick is rounded up to a power of ten.
 */
export function leastMove({ ticks, decimals }: PriceTerms): number {
  const tick = ticks[0]?.tick;
  if (!tick || SCALE % decimal(tick) !== 0n) return 10 ** -decimals;
  return [0.0001, 0.001, 0.01, 0.1].find((step) => step >= Number(tick)) ?? Number(tick);
}

export function chartOptions(
  { CrosshairMode, TickMarkType }: Library,
  colours: Colours,
  interval: Interval,
): DeepPartial<ChartOptions> {
  const hair = { color: colours["text-faint"], labelBackgroundColor: colours["text-muted"] };
  const rule = { color: `${colours.line}90` };
  return {
    autoSize: true,
    layout: {
      background: { color: colours.surface },
      textColor: colours["text-faint"],
      fontFamily: getComputedStyle(document.documentElement).getPropertyValue("--font"),
      fontSize: 11,
      // Its logo needs an inline stylesheet, which the page forbids. The panel has the link.
      attributionLogo: false,
    },
    grid: { vertLines: rule, horzLines: rule },
    crosshair: { mode: CrosshairMode.Normal, vertLine: hair, horzLine: hair },
    rightPriceScale: { scaleMargins: { top: 0.08, bottom: 0.2 }, entireTextOnly: true },
    handleScroll: { vertTouchDrag: false },
    localization: { timeFormatter: (time: number) => candleTime(time, interval) },
    timeScale: {
      barSpacing: SPACING,
      minBarSpacing: 2,
      maxBarSpacing: 40,
      rightOffsetPixels: 80, // clear of the labels on the dealer's lines
      timeVisible: interval !== "1d",
      secondsVisible: INTERVALS[interval] < 60,
      tickMarkFormatter: (time: number, type: number) => {
        if (type === TickMarkType.TimeWithSeconds) return timeOfDay(momentOf(time));
        return (type === TickMarkType.Time ? hourAndMinute : dayAndMonth)(momentOf(time));
      },
    },
  };
}
