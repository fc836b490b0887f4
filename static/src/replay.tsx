/** Starts the terminal as a replay, or as somebody else's screen. */

// biome-ignore-all assist/source/organizeImports: the lens is set before the terminal starts.
import { replay, viewing } from "./replay/viewing";
import { desk, page } from "./terminal";
import { effect } from "@preact/signals";
import { render } from "preact";
import { openLadders } from "./panels/ladder/actions";
import { marketRow } from "./panels/ladder/market";
import { DeskContext } from "./parts/desk-context";
import { addReplayActions } from "./replay/keys";
import { noticeOf } from "./replay/notice";
import type { Replay } from "./replay/replay";
import { addressOf, ReplayBar } from "./replay/replay-bar";
import { WatchBar } from "./replay/watch-bar";
import { actions } from "./state/actions";
import { featureOf } from "./state/features";
import { Lesson } from "./state/lesson";
import { lens } from "./wire/lens";
import "./styles/replay.css";

/** Safari refuses more than a few changes of address a second. */
const ADDRESS_EVERY_MS = 500;

/** A dealer's ladder never moves by itself, but here no click can go astray. */
function followMarket(): void {
  for (const ladder of openLadders) {
    if (!ladder.view.shows(marketRow(ladder.instrument.peek(), ladder.rows))) ladder.centre();
  }
}

function follow(replay: Replay): void {
  replay.onJump = {
    begin: () => desk.clock.dropped(),
    end() {
      desk.messages.all.value = [];
      desk.notices.dismiss();
      featureOf(desk, Lesson).see("news", "tasks");
      followMarket();
    },
  };
  addReplayActions(replay);
  effect(() => {
    lens.notice.value = noticeOf(replay);
  });
  setInterval(() => {
    if (replay.position.peek()?.playing) followMarket();
    const address = replay.position.peek() && addressOf(viewing.seat, replay.at.peek());
    if (address && !location.href.endsWith(address)) history.replaceState(null, "", address);
  }, ADDRESS_EVERY_MS);
}

actions.value = actions.peek().filter(({ id, trades }) => !trades && id !== "quick-entry");
if (replay) follow(replay);

const bar = document.createElement("div");
document.body.prepend(bar);
document.body.dataset.viewing = viewing.mode;
render(
  <DeskContext.Provider value={desk}>
    {replay ? <ReplayBar replay={replay} slug={page.slug} /> : <WatchBar slug={page.slug} />}
  </DeskContext.Provider>,
  bar,
);
