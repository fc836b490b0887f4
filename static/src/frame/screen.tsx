import { Depth } from "../panels/depth";
import { Fills } from "../panels/fills";
import { Messages } from "../panels/messages";
import { Orders } from "../panels/orders";
import { Positions } from "../panels/positions";
import { QuickEntry } from "../panels/quick-entry";
import { Tape } from "../panels/tape";
import { Ticket } from "../panels/ticket";
import { AccountBar } from "./account-bar";
import { Alerts } from "./alerts";
import { Board } from "./board";
import { Header } from "./header";
import { Help } from "./help";
import { VIEWS, type View, view } from "./navigation";
import type { Page } from "./page";
import { Search } from "./search";
import { StatusBar } from "./status-bar";

/** Only this file and layout.css know where each panel goes. */
export function Screen({ page }: { page: Page }) {
  return (
    <div class="screen" data-view={view.value}>
      <Header page={page} />
      <AccountBar page={page} />
      <Alerts />
      <main class="workspace">
        <div class="column column-board">
          <Board />
          <Orders />
          <Positions />
          <Fills />
          <QuickEntry />
        </div>
        <div class="column column-market">
          <Depth />
          <Tape />
        </div>
        <div class="column column-entry">
          <Ticket />
          <Messages />
        </div>
      </main>
      <ViewTabs />
      <StatusBar page={page} />
      <Help />
      <Search />
    </div>
  );
}

function ViewTabs() {
  return (
    <nav class="views" aria-label="Views">
      {(Object.keys(VIEWS) as View[]).map((name) => (
        <button
          key={name}
          type="button"
          aria-current={view.value === name}
          onClick={() => {
            view.value = name;
          }}
        >
          {name}
        </button>
      ))}
    </nav>
  );
}
