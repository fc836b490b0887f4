import { useRef } from "preact/hooks";
import { CommandDialog } from "./command-dialog";
import { dialog, say, send } from "./commands";
import { page } from "./page";
import type { Cue, Room } from "./shapes";

const SPEEDS = [1, 2, 3, 5, 10, 20, 30, 60, 120, 300, 600];

export function ClockButtons({ room, next }: { room: Room; next: Cue | undefined }) {
  const { status, speed, next_phase_at } = room.clock;
  const sending = useRef(false);
  const press = async (action: string, details = {}) => {
    if (sending.current) return;
    sending.current = true;
    say(await send("clock", { action, ...details }));
    sending.current = false;
  };
  if (status === "ended") {
    return (
      <div class="row">
        <a class="action primary" href={page.marks}>
          Marks
        </a>
        <a class="action" href={page.replay}>
          Replay
        </a>
      </div>
    );
  }
  const [action, name] = (
    {
      draft: ["start", "Start"],
      running: ["pause", "Pause"],
      paused: ["resume", "Resume"],
    } as const
  )[status];
  const draft = status === "draft";
  // Neither skip may end the lesson, which only End does, after asking.
  const phaseComes = next_phase_at && !(room.ends_at && next_phase_at >= room.ends_at);
  const cue = next && next.time !== room.ends_at ? next : undefined;
  return (
    <div class="row">
      <button type="button" class="action primary steady" onClick={() => press(action)}>
        {name}
      </button>
      <select
        class="action"
        aria-label="Speed"
        value={speed}
        disabled={draft}
        onChange={(event) => press("speed", { speed: event.currentTarget.value })}
      >
        {[...new Set([...SPEEDS, speed])]
          .sort((a, b) => a - b)
          .map((each) => (
            <option key={each} value={each}>
              {each}×
            </option>
          ))}
      </select>
      {room.ends_at && (
        <button
          type="button"
          class="action"
          disabled={draft || !cue}
          onClick={() =>
            press("go-to", { day: cue?.time.slice(0, 10), at: cue?.time.slice(11, 23) })
          }
        >
          Skip to cue
        </button>
      )}
      <button
        type="button"
        class="action"
        disabled={draft || !phaseComes}
        onClick={() => press("skip")}
      >
        Skip to phase
      </button>
      <button
        type="button"
        class="action danger"
        disabled={draft}
        onClick={() => {
          dialog.value = <EndDialog />;
        }}
      >
        End…
      </button>
    </div>
  );
}

function EndDialog() {
  return (
    <CommandDialog
      title="End the session?"
      button="End the session"
      danger
      command="clock"
      body={() => ({ action: "end" })}
    >
      <p>
        Every order is cancelled, the market closes for good, and the marks are final. Cues that are
        still to come never run.
      </p>
      <p>
        A day that isn’t settled gets no statements. For those,{" "}
        <a href={page.end}>settle it first</a>.
      </p>
    </CommandDialog>
  );
}
