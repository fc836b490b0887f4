/** The canvas of a price chart: what is in view, and where the crosshair is. */

import { signal } from "@preact/signals";
import type { UTCTimestamp } from "lightweight-charts";
import type { Library } from "../../chart-library";
import type { Candle, PriceTerms } from "../../figures/candles";
import type { CandleHistory } from "../../state/candles";
import { chartOptions, readColours, SPACING } from "./look";
import { firstToDraw, NEAR_THE_START } from "./reach";
import { Series } from "./series";

export class Plot {
  /** The index in the history of the candle under the crosshair. */
  readonly pointed = signal<number | null>(null);
  /** The newest candle is out of view. */
  readonly scrolledBack = signal(false);
  readonly atTheLimit = signal(false);
  readonly series: Series;

  private readonly chart;
  private readonly theme = new MutationObserver(() => this.paint());
  private readonly unsubscribe: () => void;
  private revision = 0;
  private frame = 0;
  private spacing = SPACING;
  /** The keys put the crosshair on a candle, and it stays with that one while it is in view. */
  private keyed = false;
  /** The view is on its way to that candle. The library scrolls only in its own next frame. */
  private stepping = false;

  constructor(
    private readonly library: Library,
    private readonly element: HTMLElement,
    private readonly history: CandleHistory,
    terms: PriceTerms,
  ) {
    const colours = readColours();
    this.chart = library.createChart(element, chartOptions(library, colours, history.interval));
    this.series = new Series(library, this.chart, history.interval, terms, colours);
    // The library lays itself out with a table, which holds no data.
    element.querySelector("table")?.setAttribute("role", "presentation");

    this.chart.subscribeCrosshairMove(({ time, sourceEvent }) => {
      if (sourceEvent) this.keyed = false;
      if (!this.keyed) this.pointAt(time as number | undefined);
    });
    const drawSoon = () => {
      this.frame ||= requestAnimationFrame(() => this.draw());
    };
    this.chart.timeScale().subscribeVisibleLogicalRangeChange(drawSoon);
    this.theme.observe(document.documentElement, { attributeFilter: ["data-theme"] });
    this.paint();
    this.unsubscribe = history.revision.subscribe(drawSoon);
  }

  /** Moves the crosshair by whole candles, and the view with it. It starts at the view's end. */
  step(by: number): void {
    const [view, scale, { count }] = [this.view(), this.chart.timeScale(), this.series.drawn];
    if (!view) return;
    const from = this.pointed.peek() ?? Math.min(count, Math.floor(view.to));
    const index = Math.max(0, Math.min(count - 1, from + by));
    const shift = Math.min(0, index - 1 - view.from) + Math.max(0, index + 1 - view.to);
    const position = scale.scrollPosition() + shift;
    this.keyed = true;
    this.stepping = shift !== 0;
    this.pointed.value = index;
    if (shift < 0) this.reach(view.from + shift);
    // Also with no shift, to undo that of an earlier step in the same frame.
    scale.scrollToPosition(position, false);
    this.placeCrosshair();
  }

  /** About the crosshair. With none, about the newest candle, or else the middle of the view. */
  zoom(factor: number): void {
    const [view, scale] = [this.view(), this.chart.timeScale()];
    const { barSpacing: was, minBarSpacing: least, maxBarSpacing: most } = scale.options();
    const barSpacing = Math.max(least, Math.min(most, was * factor));
    const position = scale.scrollPosition();
    scale.applyOptions({ barSpacing });
    if (!view || (this.pointed.peek() === null && !this.scrolledBack.peek())) return;
    const about = this.pointed.peek() ?? (view.from + view.to) / 2;
    scale.scrollToPosition(position + (view.to - about) * (was / barSpacing - 1), false);
  }

  letGo(): void {
    this.keyed = false;
    this.chart.clearCrosshairPosition();
    this.pointed.value = null;
  }

  showLatest(): void {
    this.letGo();
    this.series.prices.priceScale().setAutoScale(true);
    this.chart.timeScale().resetTimeScale();
  }

  close(): void {
    this.unsubscribe();
    this.theme.disconnect();
    this.series.close();
    this.chart.remove();
    cancelAnimationFrame(this.frame);
  }

  private paint(): void {
    const colours = readColours();
    const { layout, grid, crosshair } = chartOptions(this.library, colours, this.history.interval);
    const border = { borderColor: colours.line };
    this.chart.applyOptions({
      layout,
      grid,
      crosshair,
      rightPriceScale: border,
      timeScale: border,
    });
    this.series.paint(colours);
  }

  private draw(): void {
    this.frame = 0;
    if (this.revision !== this.history.revision.peek()) this.catchUp();
    const view = this.view();
    this.scrolledBack.value = !!view && view.to < this.series.drawn.count - 2;
    if (!view) return;
    if (this.keyed) {
      const at = this.pointed.peek();
      if (at !== null && view.from - 1 <= at && at <= view.to + 1) this.stepping = false;
      else if (at !== null && this.stepping) return;
      else this.letGo();
    }
    this.reach(view.from);
    this.atTheLimit.value = view.from < 0 && this.history.full;
    if (view.from < NEAR_THE_START) void this.history.loadOlder();
    if (this.keyed) this.placeCrosshair();
  }

  private catchUp(): void {
    const [{ candles }, before] = [this.history, this.series.drawn];
    const pointedAt = before.candles[this.pointed.peek() ?? -1]?.time;
    const from = before.candles[before.first]?.time;
    const kept = from === undefined ? -1 : candles.findIndex(({ time }) => time >= from);
    const fit = this.element.clientWidth / SPACING;
    this.revision = this.history.revision.peek();
    this.series.draw(
      candles,
      kept < 0 ? firstToDraw(0, candles.length - fit, candles.length) : kept,
    );
    if (candles !== before.candles) this.pointAt(pointedAt);
    if (candles !== before.candles || candles.length !== before.count) this.spread();
  }

  /** By the history's indices. They are fractions, and may lie beyond either end. */
  private view(): { from: number; to: number } | null {
    const [range, { first }] = [this.chart.timeScale().getVisibleLogicalRange(), this.series.drawn];
    return range && { from: first + range.from, to: first + range.to };
  }

  /** The library measures its view from the last candle, so this doesn't move it. */
  private reach(inView: number): void {
    const { candles, first, count } = this.series.drawn;
    const wanted = firstToDraw(first, inView, count);
    if (wanted !== first) this.series.draw(candles, wanted);
  }

  private pointAt(start: number | undefined): void {
    const isIt = ({ time }: Candle) => time === start;
    const index = start === undefined ? -1 : this.series.drawn.candles.findLastIndex(isIt);
    this.pointed.value = index < 0 ? null : index;
  }

  private placeCrosshair(): void {
    const candle = this.series.drawn.candles[this.pointed.peek() ?? -1];
    if (!candle) return;
    this.chart.setCrosshairPosition(candle.close, candle.time as UTCTimestamp, this.series.prices);
  }

  /** A few candles are drawn wider, until the dealer zooms. */
  private spread(): void {
    const scale = this.chart.timeScale();
    if (scale.options().barSpacing !== this.spacing) return;
    const room = (0.75 * this.element.clientWidth - 120) / Math.max(1, this.series.drawn.count);
    const spacing = Math.max(SPACING, Math.min(3 * SPACING, Math.floor(room)));
    if (spacing !== this.spacing) scale.applyOptions({ barSpacing: spacing });
    this.spacing = spacing;
  }
}
