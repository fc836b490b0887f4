/** Who something is for: everybody, or the ticked roles, teams or students. */

import { useState } from "preact/hooks";
import { Field, type Fields } from "./command-dialog";
import { matches } from "./seat-order";
import type { Seat } from "./shapes";

const FILTER_FROM = 12;

export function audienceOf(fields: Fields): Record<string, string[]> | undefined {
  const by = fields.text("by");
  return by === undefined ? undefined : { [by]: fields.all("to") };
}

export function AudienceField({ seats, chosen }: { seats: Seat[]; chosen?: Seat }) {
  const [by, setBy] = useState(chosen ? "seats" : "");
  const [wanted, setWanted] = useState("");
  const groups = (key: "role" | "team") =>
    [...new Set(seats.map((seat) => seat[key]).filter(Boolean))]
      .sort()
      .map((name) => ({ value: name, label: name, hidden: false }));
  const students = [...seats]
    .sort((a, b) => Number(b === chosen) - Number(a === chosen) || a.name.localeCompare(b.name))
    .map((seat) => ({ value: seat.seat, label: seat.name, hidden: !matches(seat, wanted) }));
  const [roles, teams] = [groups("role"), groups("team")];
  const choices = { roles, teams, seats: students }[by];
  return (
    <>
      <div class="room-fields">
        <Field label="To">
          <select name="by" value={by} onChange={(event) => setBy(event.currentTarget.value)}>
            <option value="">Everybody</option>
            {roles.length > 0 && <option value="roles">Some roles</option>}
            {teams.length > 0 && <option value="teams">Some teams</option>}
            <option value="seats">Some students</option>
          </select>
        </Field>
        {by === "seats" && seats.length > FILTER_FROM && (
          <Field label="Find a student">
            <input type="search" onInput={(event) => setWanted(event.currentTarget.value)} />
          </Field>
        )}
      </div>
      {choices && (
        <fieldset key={by} class="room-ticks" aria-label="Recipients">
          {choices.map(({ value, label, hidden }) => (
            <label key={value} class="tick" data-hidden={hidden || undefined}>
              <input
                type="checkbox"
                name="to"
                value={value}
                defaultChecked={by === "seats" && value === chosen?.seat}
              />
              {label}
            </label>
          ))}
        </fieldset>
      )}
    </>
  );
}
