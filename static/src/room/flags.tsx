/** Conduct flags as they arise, the latest first, each opening on its evidence. */

import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import { formatLots } from "../figures/decimal";
import { timeOfDay } from "../figures/time";
import { ClassContext } from "./class-context";
import { CommandDialog, Field } from "./command-dialog";
import { dialog, say, send } from "./commands";
import { page } from "./page";
import type { Flag, Page } from "./shapes";
import { SELDOM_MS, usePolled } from "./use-polled";

const LATEST = 100;
const KINDS: Record<Flag["kind"], string> = {
  "self-trade": "Self-trade",
  spoofing: "Spoofing",
  "marking-the-close": "Marking the close",
  "front-running": "Ahead of a client",
};

export function Flags() {
  const standing = useContext(ClassContext).reduce((sum, { flags }) => sum + flags, 0);
  return (
    <section class="room-part room-flags" aria-label="Conduct">
      <header>
        <h2>Conduct</h2>
        <span role="status" class={standing ? "tone flag" : undefined}>
          {standing === 1 ? "1 flag" : `${standing || "No"} flags`}
        </span>
      </header>
      <div class="room-scroll">
        <FlagList>
          <p class="room-empty">
            Self-trades, spoofing, marking the close and trading ahead of a client appear here.
          </p>
        </FlagList>
      </div>
    </section>
  );
}

/** Everybody's or one seat's. It shows its children while there are none. */
export function FlagList({ seat, children }: { seat?: string; children?: ComponentChildren }) {
  const seats = useContext(ClassContext);
  const standing = seats.reduce((sum, { flags }) => sum + flags, 0);
  const asked = new URLSearchParams({ limit: `${LATEST}`, ...(seat && { seat }) });
  const { data } = usePolled<Page<Flag>>(`${page.api}flags/?${asked}`, SELDOM_MS, standing);
  if (!data?.results.length) return <>{children}</>;
  const names = new Map(seats.map((each) => [each.seat, each.name]));
  return (
    <div class="room-flag-list">
      {data.results.map((flag) => (
        <Raised key={flag.id} flag={flag} name={names.get(flag.seat) ?? flag.seat} />
      ))}
      {data.next && (
        <p class="room-empty">
          These are the latest {LATEST}. <a href={page.marks}>Marks</a> has them all.
        </p>
      )}
    </div>
  );
}

function Raised({ flag, name }: { flag: Flag; name: string }) {
  const judge = async () => {
    if (flag.dismissed) say(await send("flag", { flag: flag.id, dismissed: false }));
    else dialog.value = <DismissDialog flag={flag} />;
  };
  return (
    <details data-dismissed={flag.dismissed || undefined}>
      <summary>
        <time>{timeOfDay(flag.time)}</time> <b class="room-kind">{KINDS[flag.kind]}</b> {name}
        {flag.dismissed && <small> dismissed</small>}
      </summary>
      <p>{flag.sentence}</p>
      <ul aria-label="Evidence">
        {flag.evidence.map(({ time, act, account, side, quantity, price, order_id }, at) => (
          <li key={at}>
            {timeOfDay(time)} {account} {act} a {side} of {formatLots(quantity)} at {price}, order{" "}
            {order_id}
          </li>
        ))}
      </ul>
      <button type="button" class="room-chip" onClick={judge}>
        {flag.dismissed ? "Reinstate" : "Dismiss…"}
      </button>{" "}
      {flag.reason}
    </details>
  );
}

function DismissDialog({ flag }: { flag: Flag }) {
  return (
    <CommandDialog
      title="Dismiss this flag?"
      button="Dismiss it"
      command="flag"
      body={(fields) => ({ flag: flag.id, dismissed: true, reason: fields.text("reason") })}
    >
      <p>{flag.sentence} Once dismissed, it costs no marks.</p>
      <Field label="Reason (optional)">
        <input name="reason" autocomplete="off" data-first />
      </Field>
    </CommandDialog>
  );
}
