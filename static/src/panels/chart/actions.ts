/** What a key or the palette can do to the charts of a contract. */

import { t } from "../../language";
import { addAction } from "../../state/actions";

export interface OpenChart {
  symbol: string;
  /** Moves through the intervals, from the shortest to the longest. */
  step(by: number): void;
}

export const openCharts = new Set<OpenChart>();

function addStep(id: string, key: string, title: string, by: number): void {
  addAction({
    id,
    key,
    title,
    group: t("Chart"),
    run(_, symbol) {
      for (const chart of [...openCharts]) if (chart.symbol === symbol) chart.step(by);
    },
  });
}

addStep("chart-shorter", ",", t("Show shorter candles"), -1);
addStep("chart-longer", ".", t("Show longer candles"), 1);
