import { useState } from "preact/hooks";
import { isoDate, timeOfDay } from "../figures/time";
import { useDesk } from "../parts/desk-context";
import { actions, keyOf } from "../state/actions";
import { BranchDialog } from "./branch-dialog";
import { TITLES } from "./keys";
import { t } from "./language";
import { readMoment, writeMoment } from "./moments";
import { type Landmark, type Position, type Replay, SPEEDS } from "./replay";
import { SeatPicker } from "./seat-picker";
import { Track } from "./track";
import { NO_SEAT, viewing } from "./viewing";

const PATHS = {
  play: "M5 3l8 5-8 5z",
  pause: "M4.5 3.5h2v9h-2zM9.5 3.5h2v9h-2z",
  back: "M4 3.5v9M12 3.5 6.5 8l5.5 4.5z",
  forward: "M12 3.5v9M4 3.5 9.5 8 4 12.5z",
  before: "M10 4 6 8l4 4",
  after: "M6 4l4 4-4 4",
};

export function addressOf(seat: string, at: number): string {
  return `${location.pathname}?seat=${encodeURIComponent(seat)}&at=${writeMoment(at)}`;
}

export function ReplayBar({ replay, slug }: { replay: Replay; slug: string }) {
  const position = replay.position.value;
  return (
    <section class="replay-bar" aria-label={t("Replay")}>
      <b class="replay-badge">{t("Replay")}</b>
      {position && <Controls replay={replay} position={position} slug={slug} />}
    </section>
  );
}

function Controls(props: { replay: Replay; position: Position; slug: string }) {
  const { replay, position, slug } = props;
  const [branchAt, setBranchAt] = useState<number | null>(null);
  const branch = () => {
    replay.pause();
    setBranchAt(replay.at.peek());
  };
  return (
    <>
      <SeatPicker addressOf={(seat) => addressOf(seat, replay.at.peek())} />
      <span class="replay-group">
        <Key action="previous-change" shape="back" />
        <Key
          action="play"
          shape={position.playing ? "pause" : "play"}
          label={position.playing ? t("Pause") : t("Play")}
        />
        <Key action="next-change" shape="forward" />
      </span>
      <select
        aria-label={t("Speed")}
        value={replay.speed.value}
        onChange={(event) => replay.setSpeed(Number(event.currentTarget.value))}
      >
        {SPEEDS.map((speed) => (
          <option key={speed} value={speed}>{`${speed}×`}</option>
        ))}
      </select>
      <TimeField replay={replay} position={position} />
      <Track replay={replay} position={position} />
      {viewing.seat !== NO_SEAT && <Jumps to="fill" name={t("Fills")} />}
      <Jumps to="news" name={t("News")} />
      <button type="button" class="replay-button" onClick={branch}>
        {t("Branch…")}
      </button>
      {branchAt !== null && (
        <BranchDialog
          slug={slug}
          at={branchAt}
          ended={position.ended}
          onClose={() => setBranchAt(null)}
        />
      )}
    </>
  );
}

function Jumps({ to, name }: { to: Landmark; name: string }) {
  return (
    <span class="replay-group">
      <Key action={`previous-${to}`} shape="before" />
      <span class="replay-legend" data-of={to}>
        {name}
      </span>
      <Key action={`next-${to}`} shape="after" />
    </span>
  );
}

function Key(props: { action: keyof typeof TITLES; shape: keyof typeof PATHS; label?: string }) {
  const { action, shape, label = TITLES[action] } = props;
  const desk = useDesk();
  const [id, key] = [`replay-${action}`, keyOf(`replay-${action}`)];
  return (
    <button
      type="button"
      class="icon-button"
      data-shape={shape}
      aria-label={label}
      title={key ? `${label} (${key})` : label}
      onClick={() => actions.value.find((each) => each.id === id)?.run(desk, "")}
    >
      <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
        <path d={PATHS[shape]} />
      </svg>
    </button>
  );
}

/** It shows the replay's time until somebody is in it. */
function TimeField({ replay, position }: { replay: Replay; position: Position }) {
  const [typed, setTyped] = useState<string | null>(null);
  const at = replay.at.value;
  const days = isoDate(position.start) !== isoDate(position.end);
  const shown = days ? `${isoDate(at)} ${timeOfDay(at)}` : timeOfDay(at);
  const press = (event: KeyboardEvent & { currentTarget: HTMLInputElement }) => {
    if (event.key === "Enter") {
      const moment = readMoment(event.currentTarget.value, isoDate(at));
      if (moment === null) {
        replay.refuse(t("Type a time such as 09:30, 09:30:15 or 2012-05-21 09:30."));
        return;
      }
      replay.seek(moment);
    }
    if (event.key === "Enter" || event.key === "Escape") event.currentTarget.blur();
  };
  return (
    <input
      class="replay-time"
      data-days={days}
      type="text"
      aria-label={TITLES.time}
      autocomplete="off"
      value={typed ?? shown}
      onFocus={(event) => {
        setTyped(shown);
        event.currentTarget.select();
      }}
      onInput={(event) => setTyped(event.currentTarget.value)}
      onBlur={() => setTyped(null)}
      onKeyDown={press}
    />
  );
}
