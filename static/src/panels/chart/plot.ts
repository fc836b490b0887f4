/** The canvas of a price chart. */

import { signal } from "@preact/signals";
import type { IPriceLine, UTCTimestamp } from "lightweight-charts";
import type { Library } from "../../chart-library";
import {
  type Candle,
  type FillMark,
  formatPlotted,
  INTERVALS,
  type PriceTerms,
} from "../../figures/candles";
import { formatLots } from "../../figures/decimal";
import type { CandleHistory } from "../../state/candles";
import { type Colours, chartOptions, leastMove, readColours, SPACING } from "./look";
import type { NewsMark } from "./news-marks";
import type { OwnLine } from "./own-lines";

/** Older candles are asked for when the view is this near the first. */
const NEAR_THE_START = 20;
/** With more new candles than this, it is quicker to draw them all again. */
const MOST_UPDATES = 30;
const LINE_STYLES = { order: "Solid", stop: "Dashed", average: "Dotted" } as const;

export class Plot {
  /** The index of the candle under the crosshair. */
  readonly pointed = signal<number | null>(null);
  /** The newest candle is out of view. */
  readonly scrolledBack = signal(false);
  readonly atTheLimit = signal(false);

  private readonly chart;
  private readonly prices;
  private readonly volumes;
  private readonly vwap;
  private readonly markers;
  private readonly flags;
  private readonly theme = new MutationObserver(() => this.paint());
  private readonly unsubscribe: () => void;
  private colours: Colours = readColours();
  private drawn = { candles: [] as Candle[], count: 0 };
  private marks: FillMark[] = [];
  private news: NewsMark[] = [];
  private lines: OwnLine[] = [];
  private priceLines: IPriceLine[] = [];
  private frame = 0;
  private spacing = SPACING;

  constructor(
    private readonly library: Library,
    private readonly element: HTMLElement,
    private readonly history: CandleHistory,
    terms: PriceTerms,
  ) {
    const chart = library.createChart(
      element,
      chartOptions(library, this.colours, history.interval),
    );
    const quiet = { lastValueVisible: false, priceLineVisible: false };
    const priceFormat = {
      type: "custom",
      formatter: (price: number) => formatPlotted(price, terms),
      minMove: leastMove(terms),
    } as const;
    this.chart = chart;
    this.volumes = chart.addSeries(library.HistogramSeries, { ...quiet, priceScaleId: "volume" });
    this.prices = chart.addSeries(library.CandlestickSeries, {
      priceFormat,
      priceLineVisible: false,
    });
    this.vwap = chart.addSeries(library.LineSeries, {
      ...quiet,
      priceFormat,
      lineWidth: 1,
      crosshairMarkerVisible: false,
    });
    this.volumes.priceScale().applyOptions({ scaleMargins: { top: 0.84, bottom: 0 } });
    this.markers = library.createSeriesMarkers(this.prices, [], { zOrder: "top" });
    this.flags = library.createSeriesMarkers(this.prices, []);
    // The library lays itself out with a table, which holds no data.
    element.querySelector("table")?.setAttribute("role", "presentation");

    chart.subscribeCrosshairMove(({ time, logical }) => {
      this.pointed.value = time === undefined ? null : (logical ?? null);
    });
    chart.timeScale().subscribeVisibleLogicalRangeChange((range) => {
      if (!range) return;
      this.scrolledBack.value = range.to < this.drawn.count - 2;
      this.atTheLimit.value = range.from < 0 && history.full;
      if (range.from < NEAR_THE_START) void history.loadOlder();
    });
    this.theme.observe(document.documentElement, { attributeFilter: ["data-theme"] });
    this.paint();
    this.unsubscribe = history.revision.subscribe(() => {
      this.frame ||= requestAnimationFrame(() => this.draw());
    });
  }

  showFills(marks: FillMark[]): void {
    this.marks = marks;
    const [first, last] = [this.drawn.candles[0], this.drawn.candles[this.drawn.count - 1]];
    // The library would pin any other to the nearest candle.
    const shown = marks.filter(
      ({ time }) => first && last && first.time <= time && time <= last.time,
    );
    this.markers.setMarkers(
      shown.map(({ time, side, price, quantity }) => ({
        time: time as UTCTimestamp,
        price,
        position: side === "buy" ? "atPriceBottom" : "atPriceTop",
        shape: side === "buy" ? "arrowUp" : "arrowDown",
        color: this.colours[side],
        text: formatLots(quantity),
      })),
    );
  }

  /** News that came between trades is on the first candle after it. */
  showNews(news: NewsMark[]): void {
    this.news = news;
    const candles = this.drawn.candles.slice(0, this.drawn.count);
    const shown = new Map<number, string>();
    let at = 0;
    for (const { time, text } of news) {
      while ((candles[at]?.time ?? time) < time) at++;
      const candle = candles[at];
      if (candle && (at > 0 || candle.time === time)) shown.set(candle.time, text);
    }
    const look = { position: "aboveBar", shape: "square", color: this.colours.warning } as const;
    this.flags.setMarkers(
      [...shown].map(([time, text]) => ({ ...look, time: time as UTCTimestamp, text })),
    );
  }

  showLines(lines: OwnLine[]): void {
    this.lines = lines;
    for (const line of this.priceLines) this.prices.removePriceLine(line);
    this.priceLines = lines.map(({ kind, side, price, title }) =>
      this.prices.createPriceLine({
        price: Number(price),
        title,
        color: this.colours[kind === "average" ? "text" : side],
        axisLabelTextColor: this.colours["on-colour"],
        lineStyle: this.library.LineStyle[LINE_STYLES[kind]],
        lineWidth: 1,
      }),
    );
  }

  /** Moves the crosshair by whole candles, and the view with it. */
  step(by: number): void {
    const { candles, count } = this.drawn;
    const index = Math.max(0, Math.min(count - 1, (this.pointed.peek() ?? count) + by));
    const [candle, scale] = [candles[index], this.chart.timeScale()];
    const range = scale.getVisibleLogicalRange();
    if (!candle || !range) return;
    const shift = Math.min(0, index - 1 - range.from) + Math.max(0, index + 1 - range.to);
    if (shift) scale.setVisibleLogicalRange({ from: range.from + shift, to: range.to + shift });
    this.chart.setCrosshairPosition(candle.close, candle.time as UTCTimestamp, this.prices);
    this.pointed.value = index;
  }

  zoom(factor: number): void {
    const scale = this.chart.timeScale();
    scale.applyOptions({ barSpacing: scale.options().barSpacing * factor });
  }

  letGo(): void {
    this.chart.clearCrosshairPosition();
    this.pointed.value = null;
  }

  showLatest(): void {
    this.letGo();
    this.prices.priceScale().setAutoScale(true);
    this.chart.timeScale().resetTimeScale();
  }

  close(): void {
    this.unsubscribe();
    cancelAnimationFrame(this.frame);
    this.theme.disconnect();
    this.markers.detach();
    this.flags.detach();
    this.chart.remove();
  }

  /** A rising candle is hollow, so that colour is not its only sign. */
  private paint(): void {
    this.colours = readColours();
    const { good, danger, surface, accent } = this.colours;
    const { layout, grid, crosshair } = chartOptions(
      this.library,
      this.colours,
      this.history.interval,
    );
    const border = { borderColor: this.colours.line };
    this.chart.applyOptions({
      layout,
      grid,
      crosshair,
      rightPriceScale: border,
      timeScale: border,
    });
    this.prices.applyOptions({
      priceLineColor: this.colours["line-strong"], // also that of the last price's label
      upColor: surface,
      borderUpColor: good,
      wickUpColor: good,
      downColor: danger,
      borderDownColor: danger,
      wickDownColor: danger,
    });
    this.vwap.applyOptions({ color: accent });
    this.volumes.applyOptions({ color: `${this.colours["line-strong"]}a0` });
    this.showFills(this.marks);
    this.showNews(this.news);
    this.showLines(this.lines);
  }

  private draw(): void {
    const [{ candles }, before] = [this.history, this.drawn];
    const pointedAt = before.candles[this.pointed.peek() ?? -1]?.time;
    this.frame = 0;
    this.drawn = { candles, count: candles.length };
    if (candles === before.candles && candles.length - before.count <= MOST_UPDATES) {
      const from = Math.max(0, before.count - 1);
      for (const [offset, candle] of candles.slice(from).entries()) {
        this.prices.update(barOf(candle));
        this.volumes.update(volumeOf(candle));
        this.vwap.update(this.vwapOf(candle, candles[from + offset + 1]));
      }
    } else {
      this.prices.setData(candles.map(barOf));
      this.volumes.setData(candles.map(volumeOf));
      this.vwap.setData(candles.map((candle, index) => this.vwapOf(candle, candles[index + 1])));
      const index = candles.findIndex(({ time }) => time === pointedAt);
      this.pointed.value = index < 0 ? null : index;
    }
    const grown = candles !== before.candles || candles.length !== before.count;
    if (grown && this.marks.length) this.showFills(this.marks);
    if (grown && this.news.length) this.showNews(this.news);
    if (grown) this.spread();
  }

  /** A few candles are drawn wider, until the dealer zooms. */
  private spread(): void {
    const scale = this.chart.timeScale();
    if (scale.options().barSpacing !== this.spacing) return;
    const room = (0.75 * this.element.clientWidth - 120) / Math.max(1, this.drawn.count);
    this.spacing = Math.max(SPACING, Math.min(3 * SPACING, Math.floor(room)));
    scale.applyOptions({ barSpacing: this.spacing });
  }

  /** Each day's line stands apart: a point's colour is that of the line onward from it. */
  private vwapOf({ time, vwap }: Candle, next: Candle | undefined) {
    const day = (seconds: number) => Math.floor(seconds / INTERVALS["1d"]);
    const ends = next && this.history.interval !== "1d" && day(next.time) !== day(time);
    return { time: time as UTCTimestamp, value: vwap, ...(ends && { color: "transparent" }) };
  }
}

function barOf({ time, open, high, low, close }: Candle) {
  return { time: time as UTCTimestamp, open, high, low, close };
}

function volumeOf({ time, volume }: Candle) {
  return { time: time as UTCTimestamp, value: volume };
}
