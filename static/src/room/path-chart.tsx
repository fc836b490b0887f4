/** A contract's price over the lesson, and for the instructor its fair value. */

import type { UTCTimestamp } from "lightweight-charts";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Library } from "../chart-library";
import { candleStart } from "../figures/candles";
import { t } from "../language";
import { chartLibrary } from "../panels/chart/library";
import { chartOptions, readColours } from "../panels/chart/look";
import type { PricePath } from "./shapes";
import "./path-chart.css";

/** Its type is the size of the text around it. */
export function PathChart({ path, label }: { path: PricePath; label: string }) {
  const element = useRef<HTMLDivElement>(null);
  const library = chartLibrary();
  const [lines, setLines] = useState<Lines | null>(null);
  useEffect(() => {
    if (!library || !element.current) return;
    const made = new Lines(library, element.current);
    setLines(made);
    return () => made.close();
  }, [library]);
  useEffect(() => lines?.show(path), [lines, path]);
  return (
    <div class="path-chart">
      <div ref={element} role="img" aria-label={label} />
      <a href="https://www.tradingview.com/" target="_blank" rel="noreferrer">
        {t("Charts by TradingView")}
      </a>
    </div>
  );
}

class Lines {
  private readonly chart;
  private readonly fair;
  private readonly price;
  private readonly theme = new MutationObserver(() => this.paint());
  private readonly size = new ResizeObserver(() => this.paint());

  constructor(
    private readonly library: Library,
    private readonly element: HTMLElement,
  ) {
    const quiet = { priceLineVisible: false };
    this.chart = library.createChart(element, chartOptions(library, readColours(), "1s"));
    this.fair = this.chart.addSeries(library.LineSeries, {
      ...quiet,
      lineWidth: 2,
      lineStyle: library.LineStyle.Dashed,
    });
    this.price = this.chart.addSeries(library.LineSeries, quiet);
    element.querySelector("table")?.setAttribute("role", "presentation");
    this.theme.observe(document.documentElement, { attributeFilter: ["data-theme"] });
    this.size.observe(element);
  }

  show({ points, decimals }: PricePath): void {
    const priceFormat = { type: "price", precision: decimals, minMove: 10 ** -decimals } as const;
    for (const [series, field] of [
      [this.fair, "fair_value"],
      [this.price, "price"],
    ] as const) {
      series.applyOptions({ priceFormat });
      series.setData(
        points.map((point) => ({
          time: candleStart(point.time, 1) as UTCTimestamp,
          ...(point[field] && { value: Number(point[field]) }),
        })),
      );
    }
    this.chart.timeScale().fitContent();
  }

  close(): void {
    this.theme.disconnect();
    this.size.disconnect();
    this.chart.remove();
  }

  private paint(): void {
    const colours = readColours();
    const { layout, grid, crosshair } = chartOptions(this.library, colours, "1s");
    const fontSize = Math.round(Number.parseFloat(getComputedStyle(this.element).fontSize));
    const border = { borderColor: colours.line };
    this.chart.applyOptions({
      layout: { ...layout, fontSize, background: { color: "transparent" } },
      grid,
      crosshair,
      handleScroll: false,
      handleScale: false,
      rightPriceScale: { ...border, scaleMargins: { top: 0.1, bottom: 0.1 } },
      timeScale: {
        ...border,
        rightOffsetPixels: 0,
        minBarSpacing: 0.5,
        maxBarSpacing: 0,
        fixLeftEdge: true,
        fixRightEdge: true,
      },
    });
    this.fair.applyOptions({ color: colours.accent });
    this.price.applyOptions({ color: colours.text, lineWidth: fontSize > 14 ? 4 : 2 });
    this.chart.timeScale().fitContent();
  }
}
