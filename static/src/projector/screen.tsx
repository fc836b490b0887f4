/** What the class sees: how to join, then the market, and at the end the standings. */

import { useRef, useState } from "preact/hooks";
import type { Projection } from "../room/shapes";
import { stale, usePolled } from "../room/use-polled";
import { Heading } from "./heading";
import { Joining } from "./joining";
import { t } from "./language";
import { Leaders } from "./leaders";
import { Market } from "./market";
import { News } from "./news";
import { page, query } from "./page";
import { Toolbar } from "./toolbar";

const EVERY_MS = 1000;
const LEADERS_BESIDE_THE_MARKET = 10;

export function Screen() {
  const { data } = usePolled<Projection>(page.api + query(), EVERY_MS);
  const [joining, setJoining] = useState(false);
  // While another choice is on its way the market stays, but no name does.
  const last = useRef<Projection | undefined>(undefined);
  last.current = data ?? (last.current && { ...last.current, leaders: last.current.leaders && [] });
  const shown = last.current;
  return (
    <>
      {shown && (
        <main data-stale={stale.value || undefined}>
          <Heading shown={shown} />
          <Body shown={shown} joining={joining} />
        </main>
      )}
      {stale.value && (
        <p class="out-of-date" role="alert">
          {t("This is out of date: the server is not answering.")}
        </p>
      )}
      <Toolbar shown={shown} joining={joining} onJoining={setJoining} />
    </>
  );
}

function Body({ shown, joining }: { shown: Projection; joining: boolean }) {
  const { clock, market, leaders, news } = shown;
  if (clock.status === "draft" || (joining && shown.code)) return <Joining shown={shown} />;
  if (clock.status === "ended" && leaders) {
    return <Leaders title={t("Final standings")} leaders={leaders} final />;
  }
  return (
    <div class="live">
      {market && <Market market={market} />}
      {leaders && (
        <Leaders title={t("Leaderboard")} leaders={leaders.slice(0, LEADERS_BESIDE_THE_MARKET)} />
      )}
      <News news={news} />
    </div>
  );
}
