import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { type FillMark, INTERVALS, type PriceTerms } from "../../figures/candles";
import { formatLots } from "../../figures/decimal";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { type CandleHistory, MOST_CANDLES } from "../../state/candles";
import { featureOf } from "../../state/features";
import { Lesson } from "../../state/lesson";
import { Legend } from "./legend";
import { chartLibrary } from "./library";
import { newsMarks } from "./news-marks";
import type { OwnLine } from "./own-lines";
import { Plot } from "./plot";

const NOTICE = "TradingView Lightweight Charts™. Copyright (c) 2026 TradingView, Inc.";

const KEYS: Record<string, (plot: Plot) => void> = {
  ArrowLeft: (plot) => plot.step(-1),
  ArrowRight: (plot) => plot.step(1),
  PageUp: (plot) => plot.step(-20),
  PageDown: (plot) => plot.step(20),
  ArrowUp: (plot) => plot.zoom(1.25),
  ArrowDown: (plot) => plot.zoom(0.8),
  End: (plot) => plot.showLatest(),
};

interface Props {
  history: CandleHistory;
  terms: PriceTerms;
  marks: FillMark[];
  lines: OwnLine[];
}

export function Canvas({ history, terms, marks, lines }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const [plot, setPlot] = useState<Plot | null>(null);
  const library = chartLibrary();
  useLayoutEffect(() => {
    if (!element.current || !library) return;
    const made = new Plot(library, element.current, history, terms);
    setPlot(made);
    return () => made.close();
  }, [library]);
  // By value, since any order or fill in any contract makes these lists anew. They are drawn a
  // frame late, so that the ladder's order doesn't wait for the chart.
  useEffect(() => plot?.series.showFills(marks), [plot, JSON.stringify(marks)]);
  useEffect(() => plot?.series.showLines(lines), [plot, JSON.stringify(lines)]);
  const news = featureOf(useDesk(), Lesson).news.value;
  useLayoutEffect(
    () => plot?.series.showNews(newsMarks(news, INTERVALS[history.interval])),
    [plot, news],
  );

  const press = (event: KeyboardEvent) => {
    const act = KEYS[event.key];
    if (!plot || !act || event.ctrlKey || event.altKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    event.stopPropagation();
    act(plot);
  };
  return (
    <>
      <Legend {...{ history, plot, terms }} />
      <div class="chart-area">
        {!library && <p class="empty">{t("Loading the chart…")}</p>}
        <div
          ref={element}
          class="chart-canvas"
          role="application"
          aria-label={t("Price chart. Left and right read each candle, and up and down zoom.")}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys that it names
          tabIndex={0}
          data-entry
          onKeyDown={press}
          onBlur={() => plot?.letGo()}
        />
        <a
          class="chart-credit"
          href="https://www.tradingview.com/"
          target="_blank"
          rel="noreferrer"
          title={NOTICE}
        >
          {t("Charts by TradingView")}
        </a>
        {plot?.atTheLimit.value && (
          <p class="chart-limit">
            {t("A chart holds %(count)s candles. Choose a longer interval to go further back.", {
              count: formatLots(MOST_CANDLES),
            })}
          </p>
        )}
        {plot?.scrolledBack.value && (
          <button type="button" class="quiet chart-latest" onClick={() => plot.showLatest()}>
            {t("Latest")}
          </button>
        )}
      </div>
    </>
  );
}
