/** What a price chart draws: candles, volume and VWAP, and on them the dealer's marks and lines. */

import type { IChartApi, IPriceLine, UTCTimestamp } from "lightweight-charts";
import type { Library } from "../../chart-library";
import {
  type Candle,
  type FillMark,
  formatPlotted,
  INTERVALS,
  type Interval,
  type PriceTerms,
} from "../../figures/candles";
import { formatLots } from "../../figures/decimal";
import { type Colours, leastMove } from "./look";
import type { NewsMark } from "./news-marks";
import type { OwnLine } from "./own-lines";

/** With more new candles than this, it is quicker to draw them all again. */
const MOST_UPDATES = 30;
const LINE_STYLES = { order: "Solid", stop: "Dashed", average: "Dotted" } as const;

export class Series {
  readonly prices;
  /** The candles from `first` up to `count` are drawn. The library numbers them from 0. */
  drawn = { candles: [] as Candle[], first: 0, count: 0 };

  private readonly volumes;
  private readonly vwap;
  private readonly markers;
  private readonly flags;
  private marks: FillMark[] = [];
  private news: NewsMark[] = [];
  private lines: OwnLine[] = [];
  private priceLines: IPriceLine[] = [];

  constructor(
    private readonly library: Library,
    chart: IChartApi,
    private readonly interval: Interval,
    terms: PriceTerms,
    private colours: Colours,
  ) {
    const quiet = { lastValueVisible: false, priceLineVisible: false };
    const priceFormat = {
      type: "custom",
      formatter: (price: number) => formatPlotted(price, terms),
      minMove: leastMove(terms),
    } as const;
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
  }

  draw(candles: Candle[], first: number): void {
    const before = this.drawn;
    const same = candles === before.candles && first === before.first;
    this.drawn = { candles, first, count: candles.length };
    if (same && candles.length - before.count <= MOST_UPDATES) {
      const changed = candles.slice(Math.max(first, before.count - 1));
      for (const [at, candle] of changed.entries()) {
        this.prices.update(barOf(candle));
        this.volumes.update(volumeOf(candle));
        this.vwap.update(this.vwapOf(candle, changed[at + 1]));
      }
    } else {
      const shown = candles.slice(first);
      this.prices.setData(shown.map(barOf));
      this.volumes.setData(shown.map(volumeOf));
      this.vwap.setData(shown.map((candle, at) => this.vwapOf(candle, shown[at + 1])));
    }
    if (same && candles.length === before.count) return;
    if (this.marks.length) this.showFills(this.marks);
    if (this.news.length) this.showNews(this.news);
  }

  showFills(marks: FillMark[]): void {
    this.marks = marks;
    const { candles, count } = this.drawn;
    const [first, last] = [candles[this.drawn.first], candles[count - 1]];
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
    const candles = this.drawn.candles.slice(this.drawn.first, this.drawn.count);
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

  /** A rising candle is hollow, so that colour is not its only sign. */
  paint(colours: Colours): void {
    this.colours = colours;
    const { good, danger, surface, accent } = colours;
    this.prices.applyOptions({
      priceLineColor: colours["line-strong"], // also that of the last price's label
      upColor: surface,
      borderUpColor: good,
      wickUpColor: good,
      downColor: danger,
      borderDownColor: danger,
      wickDownColor: danger,
    });
    this.vwap.applyOptions({ color: accent });
    this.volumes.applyOptions({ color: `${colours["line-strong"]}a0` });
    this.showFills(this.marks);
    this.showNews(this.news);
    this.showLines(this.lines);
  }

  close(): void {
    this.markers.detach();
    this.flags.detach();
  }

  /** Each day's line stands apart: a point's colour is that of the line onward from it. */
  private vwapOf({ time, vwap }: Candle, next: Candle | undefined) {
    const day = (seconds: number) => Math.floor(seconds / INTERVALS["1d"]);
    const ends = next && this.interval !== "1d" && day(next.time) !== day(time);
    return { time: time as UTCTimestamp, value: vwap, ...(ends && { color: "transparent" }) };
  }
}

function barOf({ time, open, high, low, close }: Candle) {
  return { time: time as UTCTimestamp, open, high, low, close };
}

function volumeOf({ time, volume }: Candle) {
  return { time: time as UTCTimestamp, value: volume };
}
