import { computed } from "@preact/signals";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { fillMarks, INTERVALS, type Interval, isInterval } from "../../figures/candles";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Picker, Segments } from "../../parts/fields";
import { Empty, Panel } from "../../parts/panel";
import { useSymbol } from "../../parts/use-symbol";
import { CandleHistory } from "../../state/candles";
import { preference } from "../../state/preferences";
import { openCharts } from "./actions";
import { CandleTable } from "./candle-table";
import { Canvas } from "./canvas";
import { ownLines } from "./own-lines";
import { usePriceTerms } from "./use-price-terms";
import "./chart.css";

const USUAL: Interval = "1m";
const NAMES: Record<Interval, string> = {
  "1s": t("1s"),
  "5s": t("5s"),
  "15s": t("15s"),
  "1m": t("1m"),
  "5m": t("5m"),
  "15m": t("15m"),
  "1h": t("1h"),
  "1d": t("1d"),
};

/** A chart opens at the interval last chosen, and then keeps its own. */
const remembered = preference<{ interval: unknown }>("chart", { interval: USUAL });

export function Chart() {
  const symbol = useSymbol().value;
  const [interval, setInterval] = useState(() => {
    const saved = remembered.peek().interval;
    return isInterval(saved) ? saved : USUAL;
  });
  const [asTable, setAsTable] = useState(false);
  const { tapeFresh } = useDesk();
  const choose = (chosen?: string) => {
    if (!isInterval(chosen)) return;
    setInterval(chosen);
    remembered.value = { interval: chosen };
  };
  useLayoutEffect(() => {
    const all = Object.keys(INTERVALS);
    const chart = { symbol, step: (by: number) => choose(all[all.indexOf(interval) + by]) };
    openCharts.add(chart);
    return () => void openCharts.delete(chart);
  }, [symbol, interval]);

  const choice = { label: t("Interval"), value: interval, onChange: choose };
  const tools = symbol && (
    <>
      <b class="chart-symbol">{symbol}</b>
      <div class="chart-intervals">
        <Segments {...choice} class="tabs" values={Object.keys(NAMES)} names={NAMES} />
        <Picker {...choice} choices={Object.entries(NAMES)} />
      </div>
      <button
        type="button"
        class="quiet chart-switch"
        aria-pressed={asTable}
        onClick={() => setAsTable(!asTable)}
      >
        {t("Table")}
      </button>
    </>
  );
  return (
    <Panel name="chart" title={t("Chart")} fresh={tapeFresh.value} tools={tools}>
      {symbol ? (
        <ChartOf key={`${symbol} ${interval}`} {...{ symbol, interval, asTable }} />
      ) : (
        <Empty title={t("No contract yet")}>{t("Prices show here once the session starts.")}</Empty>
      )}
    </Panel>
  );
}

function ChartOf(props: { symbol: string; interval: Interval; asTable: boolean }) {
  const { symbol, interval, asTable } = props;
  const desk = useDesk();
  const { history, state, marks } = useMemo(() => {
    const history = new CandleHistory(desk.tape.trades, symbol, interval, desk.tape.corrected);
    const state = computed(() => {
      if (!history.revision.value) return "loading";
      return history.candles.length ? "drawn" : "empty";
    });
    const marks = computed(() => {
      const fills = desk.blotter.fills.value.filter((fill) => fill.account === desk.account.value);
      return fillMarks(fills, symbol, INTERVALS[interval]);
    });
    return { history, state, marks };
  }, []);
  useLayoutEffect(() => () => history.close(), []);
  const { terms, gone } = usePriceTerms(symbol);

  if (history.fault.value) {
    return (
      <Empty title={t("The chart's history did not load")}>
        {t("It will be asked for again. The reason: %(reason)s", { reason: history.fault.value })}
      </Empty>
    );
  }
  if (gone && !terms) {
    return (
      <Empty title={t("%(symbol)s is not listed", { symbol })}>
        {t("Choose another contract.")}
      </Empty>
    );
  }
  if (state.value === "empty") {
    return (
      <Empty title={t("No trades in %(symbol)s yet", { symbol })}>
        {t("The first trade draws the first candle. Place an order, or choose another contract.")}
      </Empty>
    );
  }
  if (state.value === "loading" || !terms) return <p class="empty">{t("Loading the chart…")}</p>;
  const View = asTable ? CandleTable : Canvas;
  const lines = ownLines(desk, symbol, terms.decimals);
  return <View {...{ history, terms, lines }} marks={marks.value} />;
}
