/** All that a student's row has no room for. */

import { useContext } from "preact/hooks";
import { formatLots } from "../figures/decimal";
import { timeOfDay } from "../figures/time";
import { Modal } from "../parts/modal";
import { ClassContext } from "./class-context";
import { closeDialog } from "./commands";
import { money, signed, signedLots } from "./figures";
import { FlagList } from "./flags";
import { watchAddress } from "./page";
import type { Seat } from "./shapes";

export function connectionText({ screens, left_seconds: left }: Seat): string {
  if (screens) return screens > 1 ? `Connected on ${screens} screens` : "Connected";
  if (left === null) return "Has not connected";
  return `Left ${left < 60 ? `${left} s` : `${Math.floor(left / 60)} min`} ago`;
}

export function clientOrdersText({ client_orders: orders }: Seat): string {
  const each = orders.map(
    ({ side, quantity, symbol, done, open }) =>
      `${side === "buy" ? "Buy" : "Sell"} ${formatLots(quantity)} ${symbol}: ${formatLots(done)} done${open ? " so far" : ""}`,
  );
  return each.join(". ");
}

export function SeatCard({ seat: name }: { seat: string }) {
  const seats = useContext(ClassContext);
  const seat = seats.find((each) => each.seat === name);
  if (!seat) return null;
  const { call, last_rejection: rejected } = seat;
  const held = seat.positions.map(
    ({ account, quantity, symbol }) =>
      `${signedLots(quantity)} ${symbol}${account === name ? "" : ` in ${account}`}`,
  );
  const facts = {
    Connection: connectionText(seat),
    Accounts: seat.accounts.join(", ") + (seat.stopped ? " (stopped)" : ""),
    Role: seat.role,
    Team: seat.team,
    Alias: seat.alias,
    Positions: held.join(", ") || "None",
    "Clients’ orders": clientOrdersText(seat),
    Profit: seat.profit && signed(money(seat.profit)),
    Margin:
      seat.margin && money(seat.margin) + (seat.equity ? `, of ${money(seat.equity)} equity` : ""),
    "Free margin": seat.free && money(seat.free).replace("-", "−"),
    "Margin call": call && `${money(call.shortfall)} short, due by ${timeOfDay(call.deadline)}`,
    Rejections:
      rejected && `${seat.rejections}, the last at ${timeOfDay(rejected.time)}: ${rejected.detail}`,
  };
  return (
    <Modal class="room-dialog" label={seat.name} onClose={closeDialog}>
      <div class="card">
        <h2>{seat.name}</h2>
        <dl class="room-facts">
          {Object.entries(facts)
            .filter(([, fact]) => fact)
            .map(([term, fact]) => (
              <div key={term}>
                <dt>{term}</dt>
                <dd>{fact}</dd>
              </div>
            ))}
        </dl>
        <FlagList seat={name} />
        <div class="row">
          <a class="action primary" href={watchAddress(name)} target="_blank" rel="noreferrer">
            Watch their screen
          </a>
          <button type="button" class="action" onClick={closeDialog} data-first>
            Close
          </button>
        </div>
      </div>
    </Modal>
  );
}
