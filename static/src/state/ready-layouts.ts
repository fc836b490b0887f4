/** The layouts that everyone has. Sizes are the pixels that each part gets at 1366×768. */

import { t } from "../language";
import type { Product } from "../wire/objects";
import type { Arrangement, PanelName, Part } from "./arrangement";

export interface Layout {
  id: string;
  name: string;
  arrangement: Arrangement;
}

const split = (size: number, ...parts: Part[]): Part => ({ size, parts });
const tabs = (size: number, ...panels: PanelName[]): Part => ({
  size,
  tabs: panels.map((panel) => ({ panel })),
  active: 0,
});

const ENTRY = split(294, tabs(470, "ticket"), tabs(132, "messages"));

const FUTURES: Layout = {
  id: "futures",
  name: t("Futures"),
  arrangement: [
    split(
      730,
      tabs(196, "quotes", "watchlist", "stocks", "matrix", "spreads", "overview", "duty"),
      tabs(246, "chart", "depth-chart", "tape"),
      split(160, tabs(385, "orders", "held"), tabs(345, "positions", "fills")),
    ),
    tabs(330, "ladder", "depth"),
    ENTRY,
  ],
};

const OPTIONS: Layout = {
  id: "options",
  name: t("Options"),
  arrangement: [
    split(
      715,
      tabs(322, "chain", "quotes", "watchlist", "spreads", "contract", "account", "duty"),
      tabs(280, "orders", "builder", "fills", "held", "chart"),
    ),
    split(345, tabs(362, "depth", "ladder", "tape"), tabs(240, "positions")),
    ENTRY,
  ],
};

const SHARES: Layout = {
  id: "shares",
  name: t("Shares"),
  arrangement: [
    split(
      736,
      tabs(226, "stocks", "watchlist", "overview", "contract"),
      tabs(226, "chart", "auction", "depth-chart"),
      split(150, tabs(391, "orders", "held"), tabs(345, "positions", "fills")),
    ),
    split(324, tabs(356, "depth", "ladder"), tabs(246, "tape")),
    ENTRY,
  ],
};

const BEGINNER: Layout = {
  id: "beginner",
  name: t("Beginner"),
  arrangement: [
    split(
      1060,
      split(360, tabs(716, "quotes", "stocks"), tabs(344, "chart")),
      split(242, tabs(500, "positions"), tabs(560, "orders")),
    ),
    ENTRY,
  ],
};

const CLASSIC: Layout = {
  id: "classic",
  name: t("Classic"),
  arrangement: [
    split(
      752,
      tabs(
        332,
        ...(["quotes", "stocks", "overview", "auction", "chain", "matrix"] as const),
        ...(["contract", "spreads", "duty", "account"] as const),
      ),
      tabs(135, "orders"),
      split(135, tabs(435, "positions"), tabs(317, "fills")),
    ),
    split(308, tabs(356, "depth"), tabs(246, "tape")),
    ENTRY,
  ],
};

export const LESSON: Layout = {
  id: "lesson",
  name: t("Lesson"),
  arrangement: [
    split(
      730,
      tabs(256, "chart", "quotes", "stocks", "chain", "matrix", "auction", "account", "duty"),
      split(
        346,
        split(365, tabs(210, "tasks"), tabs(136, "positions", "fills")),
        split(365, tabs(156, "news", "brief"), tabs(190, "orders", "held")),
      ),
    ),
    tabs(330, "ladder", "depth", "tape"),
    ENTRY,
  ],
};

export const READY = [FUTURES, OPTIONS, SHARES, BEGINNER, CLASSIC, LESSON];

/** The ticket has no use for a tall window's height, so Messages gets it. */
export function heightened(arrangement: Arrangement): Arrangement {
  const entry = split(280, tabs(580, "ticket"), tabs(310, "messages"));
  return arrangement.map((part) => (part === ENTRY ? entry : part));
}

/** Options, where every future that is listed is there for its options. */
export function suitedLayout(
  products: Pick<Product, "code" | "underlying">[],
  hasStocks: boolean,
): Layout {
  if (products.length === 0) return hasStocks ? SHARES : FUTURES;
  const optioned = new Set(products.map(({ underlying }) => underlying));
  return products.every(({ code, underlying }) => underlying || optioned.has(code))
    ? OPTIONS
    : FUTURES;
}
