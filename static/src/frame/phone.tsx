/** A narrow screen: one view at a time, the latest message under it, and the views at the bottom. */

import type { FunctionComponent } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { t } from "../language";
import { QuickEntry } from "../panels/quick-entry";
import { useDesk } from "../parts/desk-context";
import { Segments } from "../parts/fields";
import { flash } from "../state/echo";
import { featureOf } from "../state/features";
import { Lesson } from "../state/lesson";
import { Alerts } from "./alerts";
import { FindButton } from "./find-button";
import { Glyph } from "./glyph";
import { Guide } from "./guide";
import {
  BOARD_PANELS,
  type BoardPanel,
  boardPanel,
  building,
  type PanelName,
  pointed,
  VIEWS,
  type View,
  view,
} from "./navigation";
import { NewsFlash } from "./news-flash";
import { isOffered, PANELS, tabTitle } from "./panels";

const TITLES: Record<View, string> = {
  Market: t("Market"),
  Ladder: t("Ladder"),
  Chart: t("Chart"),
  Ticket: t("Ticket"),
  Orders: t("Orders"),
  Positions: t("Positions"),
  Trades: t("Trades"),
  Lesson: t("Lesson"),
};

/** A few futures need only a few rows, which leaves room for the depth. */
const FEW = 5;

export function Phone() {
  const shown = view.value;
  const inLesson = featureOf(useDesk(), Lesson).active.value;
  const views = (Object.keys(VIEWS) as View[]).filter((name) => inLesson || name !== "Lesson");
  const { messages } = useDesk();
  useEffect(() => {
    let [seen] = messages.all.peek();
    return messages.all.subscribe(([latest]) => {
      const isFill = latest?.tone === "buy" || latest?.tone === "sell";
      if (shown === "Ladder" && latest && latest !== seen && isFill) flash(latest);
      seen = latest;
    });
  }, [messages, shown]);
  return (
    <>
      <Alerts />
      <NewsFlash />
      <main class="workspace phone">
        {shown === "Market" ? (
          <Board />
        ) : (
          VIEWS[shown].map((name) => <One key={name} name={name} />)
        )}
        {shown === "Orders" && <QuickEntry />}
        {/* The ladder says its own rejections, and needs the rows. */}
        {shown !== "Ladder" && <One key="messages" name="messages" />}
      </main>
      <Guide />
      <nav class="views" aria-label={t("Views")}>
        {views.map((name) => (
          <button
            key={name}
            type="button"
            aria-current={shown === name}
            onClick={() => {
              view.value = name;
            }}
          >
            <Glyph name={name} />
            {TITLES[name]}
          </button>
        ))}
      </nav>
    </>
  );
}

function One({ name }: { name: PanelName }) {
  const Shown: FunctionComponent = PANELS[name].Shown;
  return isOffered(name, useDesk()) ? <Shown /> : null;
}

/** The market's panels, which take turns in one place, and the builder under the chain. */
function Board() {
  const desk = useDesk();
  const tabs = BOARD_PANELS.filter((tab) => isOffered(tab, desk));
  const first = isOffered("quotes", desk) ? "quotes" : "stocks";
  const shown = tabs.find((tab) => tab === boardPanel.value) ?? first;
  const few = shown === "quotes" && desk.instruments.symbols.value.length <= FEW;
  const names = Object.fromEntries(BOARD_PANELS.map((tab) => [tab, tabTitle(tab, desk)]));
  const bar = useRef<HTMLDivElement>(null);
  useEffect(() => {
    bar.current?.querySelector(":checked")?.scrollIntoView({ block: "nearest", inline: "center" });
  }, [shown]);
  return (
    <>
      <div class="board" data-pointed={pointed.value === shown} data-size={few ? "small" : "full"}>
        <div class="board-tabs" ref={bar}>
          <Segments<BoardPanel>
            class="tabs"
            label={t("Board")}
            value={shown}
            values={tabs}
            names={names as Record<BoardPanel, string>}
            onChange={(tab) => {
              boardPanel.value = tab;
            }}
          />
          <FindButton />
        </div>
        <One name={shown} />
      </div>
      {shown === "chain" && building.value && <One name="builder" />}
      {few && <One name="depth" />}
    </>
  );
}
