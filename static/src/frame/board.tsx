import type { FunctionComponent } from "preact";
import { useEffect, useRef } from "preact/hooks";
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
import { useDesk } from "../parts/desk-context";
import { Segments } from "../parts/fields";
import { Icon, IconButton } from "../parts/icon";
import type { Desk } from "../state/desk";
import { showSearch } from "./keys";
import {
  BOARD_PANELS,
  type BoardPanel,
  boardPanel,
  building,
  foldBoard,
  folded,
} from "./navigation";

interface Tab {
  name(desk: Desk): string;
  Shown: FunctionComponent;
  /** Whether this session has anything for it. */
  offered?(desk: Desk): boolean;
}

const TABS: Record<BoardPanel, Tab> = {
  quotes: { name: () => "Quotes", Shown: Quotes, offered: hasDerivatives },
  stocks: { name: () => "Stocks", Shown: StockBoard, offered: hasStocks },
  overview: { name: () => "Overview", Shown: MarketOverview },
  auction: { name: () => "Auction", Shown: AuctionView },
  chain: { name: () => "Options", Shown: OptionChain, offered: hasDerivatives },
  matrix: { name: () => "Matrix", Shown: SpreadMatrix, offered: hasDerivatives },
  spreads: { name: spreadsTab, Shown: Spreads, offered: hasDerivatives },
  contract: { name: () => "Contract", Shown: ContractCard },
  duty: { name: () => "Duty", Shown: Duties, offered: (desk) => desk.standings.hasDuties.value },
  account: { name: () => "Account", Shown: AccountPanel, offered: (desk) => !desk.watchOnly.value },
};

function hasStocks({ stocks }: Desk): boolean {
  return stocks.names.value.length > 0;
}

/** Until anything is listed, it is taken to. */
function hasDerivatives(desk: Desk): boolean {
  return desk.catalogue.products.value.length > 0 || !hasStocks(desk);
}

function spreadsTab({ catalogue }: Desk): string {
  const { length } = catalogue.requests.value;
  return length ? `Spreads · ${length} RFQ` : "Spreads";
}

/** A few futures need only a few rows, which leaves more for the orders. */
const FEW = 5;

/** The market's views, which take turns in one place, and the builder under the chain. */
export function Board() {
  const desk = useDesk();
  const tabs = BOARD_PANELS.filter((tab) => TABS[tab].offered?.(desk) ?? true);
  const shown = tabs.find((tab) => tab === boardPanel.value) ?? tabs[0] ?? "quotes";
  const { Shown } = TABS[shown];
  const few = shown === "quotes" && desk.instruments.symbols.value.length <= FEW;
  const names = Object.fromEntries(BOARD_PANELS.map((tab) => [tab, TABS[tab].name(desk)]));
  const bar = useRef<HTMLDivElement>(null);
  useEffect(() => {
    bar.current?.querySelector(":checked")?.scrollIntoView({ block: "nearest", inline: "center" });
  }, [shown]);
  return (
    <>
      <div class="board" data-view="Market" data-size={few || folded.value ? "small" : "full"}>
        <div class="board-tabs" ref={bar}>
          <Segments<BoardPanel>
            class="tabs"
            label="Board"
            value={shown}
            values={tabs}
            names={names as Record<BoardPanel, string>}
            onChange={(tab) => {
              boardPanel.value = tab;
            }}
          />
          <button type="button" class="find" title="Find a contract" onClick={showSearch}>
            <Icon name="search" />
            <span>Find a contract</span>
            <kbd>F</kbd>
          </button>
          {!few && (
            <IconButton
              icon={folded.value ? "unfold" : "fold"}
              label={folded.value ? "Enlarge the board" : "Shrink the board"}
              onClick={foldBoard}
            />
          )}
        </div>
        <Shown />
      </div>
      {shown === "chain" && building.value && <StrategyBuilder />}
    </>
  );
}
