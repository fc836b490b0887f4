import { CommandDialog } from "./command-dialog";
import { dialog } from "./commands";
import { isUnderWay } from "./cue-buttons";
import { money, signed, signedLots, toneOf } from "./figures";
import { MessageDialog } from "./news-dialog";
import { watchAddress } from "./page";
import { connectionText, SeatCard } from "./seat-card";
import type { Column } from "./seat-order";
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
  const open = (form: typeof dialog.value) => () => {
    dialog.value = form;
  };
  return (
    <tr data-call={seat.call ? "" : undefined}>
      <td class="room-link" data-link={link} title={connectionText(seat)}>
        {link}
      </td>
      <th scope="row" class="room-name">
        <button type="button" title={name} onClick={open(<SeatCard seat={seat.seat} />)}>
          {name}
        </button>
      </th>
      {columns.includes("Role") && <td class="room-clipped">{seat.role}</td>}
      {columns.includes("Team") && <td class="room-clipped">{seat.team}</td>}
      <td class="figure" title={held.join(", ")}>
        {held[0] ?? "–"}
        {held.length > 1 && <small> +{held.length - 1}</small>}
      </td>
      <td class={`figure ${toneOf(seat.profit)}`}>{signed(money(seat.profit))}</td>
      <td class="figure">
        {seat.call && <span class="status halted">Call</span>} {money(seat.margin)}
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
