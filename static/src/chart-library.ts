/** The parts of lightweight-charts that are used. It is fetched only once a chart is on screen. */

import {
  CandlestickSeries,
  CrosshairMode,
  createChart,
  createSeriesMarkers,
  HistogramSeries,
  LineSeries,
  LineStyle,
  TickMarkType,
} from "lightweight-charts";

const library = {
  CandlestickSeries,
  CrosshairMode,
  createChart,
  createSeriesMarkers,
  HistogramSeries,
  LineSeries,
  LineStyle,
  TickMarkType,
};

export type Library = typeof library;

declare global {
  var lightweightCharts: Library | undefined;
}

globalThis.lightweightCharts = library;
