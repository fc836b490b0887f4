/** The control room: its parts, and what more than one of them shows. */

import { useState } from "preact/hooks";
import { Book } from "./book";
import { ClassContext } from "./class-context";
import { ClockBar } from "./clock-bar";
import { Options } from "./command-dialog";
import { dialog, toast } from "./commands";
import { CueButtons } from "./cue-buttons";
import { Flags } from "./flags";
import { page } from "./page";
import { Seats } from "./seats";
import type { Page, Room, Seat, Timeline } from "./shapes";
import { TimelinePart } from "./timeline";
import { SELDOM_MS, stale, usePolled } from "./use-polled";
import { ValueChart } from "./value-chart";

const ROOM_MS = 1000;
const CLASS_MS = 2000;
const MOST_SEATS = 1000;

export function Screen() {
  const { data: room, refusal } = usePolled<Room>(page.api, ROOM_MS);
  const table = usePolled<Page<Seat>>(`${page.api}seats/?limit=${MOST_SEATS}`, CLASS_MS);
  const seats = table.data?.results;
  const timeline = usePolled<Timeline>(`${page.api}timeline/`, SELDOM_MS, room?.revision).data;
  const [chosen, choose] = useState("");
  const symbol = chosen || (room?.symbols[0] ?? "");
  const trouble = stale.value
    ? "This is out of date: the server is not answering, or you have been signed out."
    : (refusal ??
      room?.clock.notice ??
      table.refusal ??
      (table.data?.next && `Only the first ${MOST_SEATS} students are shown.`));
  return (
    <ClassContext.Provider value={seats ?? []}>
      {trouble && (
        <p class="notice danger" role="alert">
          {trouble}
        </p>
      )}
      {room && (
        <div class="room" data-stale={stale.value || undefined}>
          <ClockBar room={room} cues={timeline?.cues ?? []} />
          <Seats room={room} seats={seats} />
          <ValueChart symbol={symbol} />
          <Book symbol={symbol} seats={seats ?? []} onChoose={choose} />
          <div class="room-side">
            <CueButtons room={room} seats={seats ?? []} symbol={symbol} />
            <TimelinePart room={room} timeline={timeline} />
          </div>
          <Flags />
          <datalist id="room-symbols">
            <Options of={room.symbols} />
          </datalist>
        </div>
      )}
      {dialog.value}
      <div class="toasts" role="alert">
        {toast.value && (
          <p key={toast.value.at} class={`notice ${toast.value.done ? "good" : "danger"}`}>
            {toast.value.words}
          </p>
        )}
      </div>
    </ClassContext.Provider>
  );
}
