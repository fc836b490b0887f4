/** What has happened in the lesson and what is to come, and the instructor's notes. */

import { Fragment } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { countdown, dayAndMonth, isoDate, timeOfDay } from "../figures/time";
import type { Cue, Room, Timeline } from "./shapes";
import { useMarketTime } from "./use-market-time";

const KINDS: Record<Cue["kind"], string> = {
  news: "News",
  rumour: "Rumour",
  message: "Message",
  shock: "Shock",
  tender: "Tender",
  "client-order": "Client order",
  exposure: "Exposure",
  duty: "Duty",
  market: "Market",
  end: "End",
};

export function TimelinePart({ room, timeline }: { room: Room; timeline: Timeline | undefined }) {
  const [tab, setTab] = useState("Timeline");
  return (
    <section class="room-part room-timeline" aria-label="Lesson">
      <header>
        <h2 title={room.title}>{room.title || "Lesson"}</h2>
        {timeline?.notes &&
          ["Timeline", "Notes"].map((name) => (
            <button
              key={name}
              type="button"
              class="room-chip"
              aria-pressed={name === tab}
              onClick={() => setTab(name)}
            >
              {name}
            </button>
          ))}
      </header>
      {timeline && tab === "Timeline" && <Cues room={room} cues={timeline.cues} />}
      {tab === "Notes" && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must reach what scrolls
        <section class="room-scroll room-notes" tabIndex={0} aria-label="Your notes">
          <div dangerouslySetInnerHTML={{ __html: timeline?.notes ?? "" }} />
        </section>
      )}
    </section>
  );
}

function Cues({ room, cues }: { room: Room; cues: Cue[] }) {
  const list = useRef<HTMLElement>(null);
  const follows = useRef(true);
  const done = cues.filter((cue) => cue.done).length;
  const marker = () => list.current?.querySelector<HTMLElement>(".room-now");
  // It keeps the present in view, unless the instructor has scrolled away from it.
  useEffect(() => {
    const [box, now] = [list.current, marker()];
    if (box && now && follows.current) box.scrollTop = now.offsetTop - box.clientHeight / 2;
  }, [done]);
  const scrolled = () => {
    const [box, now] = [list.current, marker()];
    const into = box && now ? now.offsetTop - box.scrollTop : 0;
    follows.current = into >= 0 && into <= (box?.clientHeight ?? 0);
  };
  const today = isoDate(room.clock.time);
  const now = <Now room={room} next={cues[done]} />;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must reach what scrolls
    <section ref={list} class="room-scroll" tabIndex={0} aria-label="Timeline" onScroll={scrolled}>
      <ol class="room-cues">
        {cues.map((cue, at) => (
          <Fragment key={at}>
            {at === done && now}
            <li data-kind={cue.kind} data-done={cue.done || undefined}>
              <time>
                {timeOfDay(cue.time)}
                {isoDate(cue.time) !== today && <small>{dayAndMonth(cue.time)}</small>}
              </time>
              <p>
                <b>{KINDS[cue.kind]}</b> {cue.text}
                {cue.to && <em>To {cue.to}</em>}
                {cue.detail && <small title={cue.detail}>{cue.detail}</small>}
              </p>
            </li>
          </Fragment>
        ))}
        {cues.length > 0 && done === cues.length && now}
      </ol>
      {!cues.length && (
        <p class="room-empty">No scenario plans this session. What you send appears here.</p>
      )}
    </section>
  );
}

function Now({ room, next }: { room: Room; next: Cue | undefined }) {
  const now = useMarketTime(room.clock);
  if (room.clock.status === "ended")
    return <li class="room-now">Ended{next && ", before these"}</li>;
  return (
    <li class="room-now">Now{next && ` · next in ${countdown(Date.parse(next.time) - now)}`}</li>
  );
}
