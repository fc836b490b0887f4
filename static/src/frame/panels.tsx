/** Every panel: its title, what draws it, and what it asks of the dock. */

import type { FunctionComponent } from "preact";
import { t } from "../language";
import { AccountPanel } from "../panels/account/account";
import { AuctionView } from "../panels/board/auction";
import { OptionChain } from "../panels/board/chain";
import { ContractCard } from "../panels/board/contract";
import { Duties } from "../panels/board/duty";
import { SpreadMatrix } from "../panels/board/matrix";
import { MarketOverview } from "../panels/board/overview";
import { Quotes } from "../panels/board/quotes";
import { Spreads } from "../panels/board/spreads";
import { StockBoard } from "../panels/board/stocks";
import { StrategyBuilder } from "../panels/builder/builder";
import { Chart } from "../panels/chart/chart";
import { DepthChart } from "../panels/chart/depth-chart";
import { Depth } from "../panels/depth";
import { Fills } from "../panels/fills";
import { HeldOrders } from "../panels/held";
import { Ladder } from "../panels/ladder/ladder";
import { Brief } from "../panels/lesson/brief";
import { News } from "../panels/lesson/news";
import { Tasks } from "../panels/lesson/tasks";
import { Messages } from "../panels/messages";
import { Orders } from "../panels/orders";
import { Positions } from "../panels/positions";
import { PriceAlerts } from "../panels/price-alerts";
import { RequestsPanel } from "../panels/requests";
import { Tape } from "../panels/tape";
import { Ticket } from "../panels/ticket";
import { Watchlist } from "../panels/watchlist";
import type { PanelName } from "../state/arrangement";
import { briefing } from "../state/briefing";
import type { Desk } from "../state/desk";
import { featureOf } from "../state/features";
import { Lesson } from "../state/lesson";

interface Kind {
  title: string;
  Shown: FunctionComponent;
  /** The width, in ems, that its tools need to share the tabs' row. */
  tools: number;
  /** It opens as a tab beside the first of these that the layout has. */
  beside: PanelName[];
  /** With none of those, it opens as a column of its own. It is never narrower, in pixels. */
  column?: number;
  /** Whether this session has anything for it. */
  offered?(desk: Desk): boolean;
}

const BOARD: PanelName[] = ["quotes", "stocks", "chain"];
const ROOMY: PanelName[] = ["contract", "chart", ...BOARD];
const BLOTTERS: PanelName[] = ["orders", "positions", "fills"];

const kind = (
  title: string,
  Shown: FunctionComponent,
  tools: number,
  beside: PanelName[],
  rest: Partial<Kind> = {},
): Kind => ({ title, Shown, tools, beside, ...rest });

const DERIVATIVES = { offered: hasDerivatives };
const DEALERS = { offered: (desk: Desk) => !desk.watchOnly.value };

export const PANELS: Record<PanelName, Kind> = {
  ladder: kind(t("Ladder"), Ladder, 13, ["depth"], { column: 260 }),
  depth: kind(t("Depth"), Depth, 11, ["ladder"], { column: 260 }),
  chart: kind(t("Chart"), Chart, 33, ["depth-chart", ...BOARD]),
  "depth-chart": kind(t("Depth chart"), DepthChart, 16, ["chart", ...BOARD]),
  tape: kind(t("Time and sales"), Tape, 10, ["depth", "chart"]),
  watchlist: kind(t("Watchlist"), Watchlist, 24, BOARD),
  quotes: kind(t("Quotes"), Quotes, 58, BOARD, DERIVATIVES),
  stocks: kind(t("Stocks"), StockBoard, 40, BOARD, { offered: hasStocks }),
  overview: kind(t("Overview"), MarketOverview, 40, ROOMY),
  auction: kind(t("Auction"), AuctionView, 50, ROOMY),
  chain: kind(t("Options"), OptionChain, 58, BOARD, DERIVATIVES),
  builder: kind(t("Builder"), StrategyBuilder, 44, [], DERIVATIVES),
  matrix: kind(t("Matrix"), SpreadMatrix, 50, BOARD, DERIVATIVES),
  spreads: kind(t("Spreads"), Spreads, 40, BOARD, DERIVATIVES),
  contract: kind(t("Contract"), ContractCard, 30, ROOMY),
  ticket: kind(t("Ticket"), Ticket, 16, [], { column: 280 }),
  orders: kind(t("Orders"), Orders, 20, BLOTTERS),
  held: kind(t("Held orders"), HeldOrders, 16, BLOTTERS, DEALERS),
  positions: kind(t("Positions"), Positions, 14, ["fills", "orders"]),
  fills: kind(t("Fills"), Fills, 12, ["positions", "orders"]),
  account: kind(t("Account"), AccountPanel, 44, ROOMY, DEALERS),
  duty: kind(t("Duty"), Duties, 40, BOARD, { offered: (desk) => desk.standings.hasDuties.value }),
  alerts: kind(t("Price alerts"), PriceAlerts, 16, BLOTTERS),
  requests: kind(t("Requests"), RequestsPanel, 12, ROOMY),
  messages: kind(t("Messages"), Messages, 0, ["tape", ...BLOTTERS]),
  news: kind(t("News"), News, 0, ["brief", "tasks", ...ROOMY]),
  tasks: kind(t("Tasks"), Tasks, 0, ["news", ...ROOMY]),
  brief: kind(t("Brief"), Brief, 0, ["news", ...ROOMY], { offered: () => briefing.value.scenario }),
};

export function isOffered(panel: PanelName, desk: Desk): boolean {
  return PANELS[panel].offered?.(desk) ?? true;
}

/** Its title, with whatever waits behind it. */
export function tabTitle(panel: PanelName, desk: Desk): string {
  if (panel === "news" || panel === "tasks") {
    const { length } = featureOf(desk, Lesson)[panel === "news" ? "unread" : "open"].value;
    if (length) return `${PANELS[panel].title} · ${length}`;
  }
  const waiting = panel === "requests" && desk.ownRequests.forYou.value.length;
  if (waiting) return `${PANELS[panel].title} · ${waiting}`;
  const count = panel === "spreads" ? desk.catalogue.requests.value.length : 0;
  return count ? t("Spreads · %(count)s RFQ", { count }) : PANELS[panel].title;
}

function hasStocks({ stocks }: Desk): boolean {
  return stocks.names.value.length > 0;
}

/** Until anything is listed, it is taken to. */
function hasDerivatives(desk: Desk): boolean {
  return desk.catalogue.products.value.length > 0 || !hasStocks(desk);
}
