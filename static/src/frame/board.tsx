import type { FunctionComponent } from "preact";
import { OptionChain } from "../panels/board/chain";
import { ContractCard } from "../panels/board/contract";
import { SpreadMatrix } from "../panels/board/matrix";
import { Quotes } from "../panels/board/quotes";
import { Spreads } from "../panels/board/spreads";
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

const TABS: Record<BoardPanel, { name(desk: Desk): string; Shown: FunctionComponent }> = {
  quotes: { name: () => "Quotes", Shown: Quotes },
  chain: { name: () => "Options", Shown: OptionChain },
  matrix: { name: () => "Matrix", Shown: SpreadMatrix },
  spreads: { name: spreadsTab, Shown: Spreads },
  contract: { name: () => "Contract", Shown: ContractCard },
};

function spreadsTab({ catalogue }: Desk): string {
  const { length } = catalogue.requests.value;
  return length ? `Spreads · ${length} RFQ` : "Spreads";
}

/** A few futures need only a few rows, which leaves more for the orders. */
const FEW = 5;

/** The market's views, which take turns in one place, and the builder under the chain. */
export function Board() {
  const desk = useDesk();
  const shown = boardPanel.value;
  const { Shown } = TABS[shown];
  const few = shown === "quotes" && desk.instruments.symbols.value.length <= FEW;
  const names = Object.fromEntries(BOARD_PANELS.map((tab) => [tab, TABS[tab].name(desk)]));
  return (
    <>
      <div class="board" data-view="Market" data-size={few || folded.value ? "small" : "full"}>
        <div class="board-tabs">
          <Segments<BoardPanel>
            class="tabs"
            label="Board"
            value={shown}
            values={BOARD_PANELS}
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
