/** What the instructor can set off at any moment. */

import type { ComponentChild } from "preact";
import { dialog } from "./commands";
import { MessageDialog, NewsDialog } from "./news-dialog";
import type { Room, Seat } from "./shapes";
import { ShockDialog } from "./shock-dialog";
import { TaskDialog } from "./task-dialog";

export function isUnderWay({ clock }: Room): boolean {
  return clock.status === "running" || clock.status === "paused";
}

export function CueButtons({ room, seats, symbol }: { room: Room; seats: Seat[]; symbol: string }) {
  const dialogs: Record<string, ComponentChild> = {
    News: <NewsDialog room={room} seats={seats} />,
    Shock: <ShockDialog room={room} />,
    Message: <MessageDialog seats={seats} />,
    Tender: <TaskDialog kind="tender" symbol={symbol} seats={seats} />,
    "Client order": <TaskDialog kind="client-order" symbol={symbol} seats={seats} />,
  };
  return (
    <section class="room-cue-buttons" aria-label="Send now">
      {Object.entries(dialogs).map(([name, form]) => (
        <button
          key={name}
          type="button"
          class="action small"
          disabled={!isUnderWay(room)}
          onClick={() => {
            dialog.value = form;
          }}
        >
          {name}
        </button>
      ))}
    </section>
  );
}
