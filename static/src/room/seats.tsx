/** The class: a row for each student. */

import { useRef, useState } from "preact/hooks";
import {
  COLUMNS,
  type Column,
  FILTERS,
  isWords,
  kept,
  matches,
  pressed,
  type Sort,
  sorted,
} from "./seat-order";
import { SeatRow } from "./seat-row";
import type { Room, Seat } from "./shapes";

export function Seats({ room, seats }: { room: Room; seats: Seat[] | undefined }) {
  const [sort, setSort] = useState<Sort>({ by: "Student", down: false });
  const [filter, setFilter] = useState<keyof typeof FILTERS>("All");
  const [wanted, setWanted] = useState("");
  const [pointed, setPointed] = useState(false);
  const shown = useRef<string[]>([]);
  const all = seats ?? [];
  const passes = (seat: Seat) => FILTERS[filter](seat) && matches(seat, wanted);
  const stays = (seat: Seat) => passes(seat) || shown.current.includes(seat.seat);
  // No row moves under the pointer, or Stop could land on a neighbour.
  const rows = pointed ? kept(all.filter(stays), shown.current) : sorted(all.filter(passes), sort);
  shown.current = rows.map(({ seat }) => seat);
  const unused: Partial<Record<Column, boolean>> = {
    Role: !all.some(({ role }) => role),
    Team: !all.some(({ team }) => team),
    Client: !all.some(({ client_orders }) => client_orders.length),
  };
  const columns = COLUMNS.filter((column) => !unused[column]);
  return (
    <section class="room-part room-seats" aria-label="Students">
      <header>
        <h2>Students</h2>
        <span role="status" aria-label="Connected">
          {seats && `${all.filter(({ screens }) => screens).length} of ${all.length} connected`}
        </span>
        {(Object.keys(FILTERS) as (keyof typeof FILTERS)[]).map((name) => {
          const count = all.filter(FILTERS[name]).length;
          return (
            <button
              key={name}
              type="button"
              class="room-chip"
              data-alarm={
                (count > 0 && (name === "Margin call" || name === "Flagged")) || undefined
              }
              aria-pressed={name === filter}
              onClick={() => setFilter(name)}
            >
              {name} <b>{count}</b>
            </button>
          );
        })}
        <input
          class="entry small"
          type="search"
          aria-label="Find a student, role or team"
          placeholder="Find"
          onInput={(event) => {
            setPointed(false);
            setWanted(event.currentTarget.value);
          }}
        />
      </header>
      <div class="room-scroll">
        <table class="room-table">
          <thead>
            <tr>
              {columns.map((column) => (
                <th
                  key={column}
                  class={isWords(column) || column === "Online" ? undefined : "figure"}
                  aria-sort={column !== sort.by ? "none" : sort.down ? "descending" : "ascending"}
                >
                  <button
                    type="button"
                    onClick={() => {
                      setPointed(false);
                      setSort(pressed(sort, column));
                    }}
                  >
                    {column}
                  </button>
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody onPointerEnter={() => setPointed(true)} onPointerLeave={() => setPointed(false)}>
            {rows.map((seat) => (
              <SeatRow key={seat.seat} room={room} seat={seat} seats={all} columns={columns} />
            ))}
          </tbody>
        </table>
        {seats && !rows.length && (
          <p class="room-empty">
            {all.length
              ? "No student matches."
              : "Nobody has joined yet. Open the projector to show the code."}
          </p>
        )}
      </div>
    </section>
  );
}
