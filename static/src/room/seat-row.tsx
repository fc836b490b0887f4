import { formatLots } from "../figures/decimal";
import { CommandDialog } from "./command-dialog";
import { dialog } from "./commands";
import { isUnderWay } from "./cue-buttons";
import { money, signed, signedLots, toneOf } from "./figures";
import { MessageDialog } from "./news-dialog";
import { watchAddress } from "./page";
import { clientOrdersText, connectionText, SeatCard } from "./seat-card";
import { type Column, currentOrder } from "./seat-order";
import type { Room, Seat } from "./shapes";

interface Props {
  room: Room;
  seat: Seat;
  seats: Seat[];
  columns: Column[];
}

export function SeatRow({ room, seat, seats, columns }: Props) {
  const { name, positions, last_rejection: rejected } = seat;
  const held = positions.map(({ quantity, symbol }) => `${signedLots(quantity)} ${symbol}`);
  const link = seat.screens ? "On" : seat.left_seconds === null ? "Off" : "Left";
  const order = currentOrder(seat);
  const short = Number(seat.free) < 0;
  // A long name is clipped, but never the user name that tells two alike apart.
  const fullName = name.replace(` (${seat.seat})`, "");
  const open = (form: typeof dialog.value) => () => {
    dialog.value = form;
  };
  return (
    <tr data-call={seat.call ? "" : undefined} data-short={short || undefined}>
      <td class="room-link" data-link={link} title={connectionText(seat)}>
        {link}
      </td>
      <th scope="row" class="room-name">
        <button type="button" title={name} onClick={open(<SeatCard seat={seat.seat} />)}>
          <span class="room-full-name">{fullName}</span>
          {fullName !== name && <small>{seat.seat}</small>}
        </button>
      </th>
      {columns.includes("Role") && <td class="room-clipped">{seat.role}</td>}
      {columns.includes("Team") && <td class="room-clipped">{seat.team}</td>}
      <td class="figure room-wraps" title={held.join(", ")}>
        <span>{held[0] ?? "–"}</span> {held.length > 1 && <small>and {held.length - 1} more</small>}
      </td>
      {columns.includes("Client") && (
        <td class="figure" title={clientOrdersText(seat)}>
          {order ? `${formatLots(order.done)}/${formatLots(order.quantity)}` : "–"}
        </td>
      )}
      <td class={`figure ${toneOf(seat.profit)}`}>{signed(money(seat.profit))}</td>
      <td
        class="figure room-wraps"
        title={seat.free ? `Free margin: ${money(seat.free)}` : undefined}
      >
        {(seat.call || short) && <span class="status halted">{seat.call ? "Call" : "Over"}</span>}{" "}
        {money(seat.margin)}
      </td>
      <td class="figure" title={rejected?.detail}>
        {rejected && <small>{rejected.code.replaceAll("_", " ")}</small>} {seat.rejections || "–"}
      </td>
      <td class="figure">{seat.score?.toFixed(1) ?? "–"}</td>
      <td class="figure">{seat.flags ? <span class="tone flag">{seat.flags}</span> : "–"}</td>
      <td class="room-acts">
        <a
          href={watchAddress(seat.seat)}
          target="_blank"
          rel="noreferrer"
          aria-label={`Watch ${name}’s screen`}
        >
          Watch
        </a>
        <button
          type="button"
          aria-label={`Message ${name}`}
          disabled={!isUnderWay(room)}
          onClick={open(<MessageDialog seats={seats} to={seat} />)}
        >
          Message
        </button>
        <button
          type="button"
          aria-label={`${seat.stopped ? "Unstop" : "Stop"} ${name}`}
          data-stopped={seat.stopped || undefined}
          disabled={room.clock.status === "ended"}
          onClick={open(<StopDialog seat={seat} />)}
        >
          {seat.stopped ? "Unstop" : "Stop"}
        </button>
      </td>
    </tr>
  );
}

function StopDialog({ seat: { seat, name, stopped } }: { seat: Seat }) {
  return (
    <CommandDialog
      title={stopped ? `Let ${name} trade again?` : `Stop ${name}?`}
      button={stopped ? "Let them trade" : "Stop their accounts"}
      danger={!stopped}
      command="stop"
      body={() => ({ seat, stopped: !stopped })}
    >
      <p>
        {stopped
          ? "The orders that were cancelled don’t come back."
          : "Their orders are cancelled, and they can enter no more. Their positions stay."}
      </p>
    </CommandDialog>
  );
}
