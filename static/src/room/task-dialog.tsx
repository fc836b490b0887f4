/** A tender or a client's order, of which each recipient gets their own copy. */

import { useState } from "preact/hooks";
import { AudienceField, audienceOf } from "./audience-field";
import { CommandDialog, Field } from "./command-dialog";
import type { Seat } from "./shapes";

const KINDS = {
  tender: {
    title: "Offer a tender",
    button: "Offer it",
    note: "Each student takes the whole block or leaves it. It is booked outside the order book.",
    side: "The student would",
    minutes: "1",
  },
  "client-order": {
    title: "Give a client’s order",
    button: "Give it",
    note: "Each student works it in their account for clients. One is opened for any who has none.",
    side: "The client wants to",
    minutes: "10",
  },
};

interface Props {
  kind: keyof typeof KINDS;
  symbol: string;
  seats: Seat[];
}

export function TaskDialog({ kind, symbol, seats }: Props) {
  const { title, button, note, side, minutes } = KINDS[kind];
  const [priced, setPriced] = useState(false);
  const tender = kind === "tender";
  return (
    <CommandDialog
      title={title}
      button={button}
      command="task"
      body={(fields, id) => ({
        kind,
        symbol: fields.text("symbol"),
        side: fields.text("side"),
        quantity: fields.whole("quantity"),
        price: fields.text("price"),
        edge: fields.whole("edge"),
        seconds: fields.whole("minutes", 60),
        client: fields.text("client"),
        to: audienceOf(fields),
        client_id: id,
      })}
    >
      <p class="note">{note}</p>
      <div class="room-fields">
        <Field label={side}>
          <select name="side">
            <option value="buy">Buy</option>
            <option value="sell">Sell</option>
          </select>
        </Field>
        <Field label="Lots or shares">
          <input name="quantity" type="number" min="1" required data-first />
        </Field>
        <Field label="Symbol">
          <input name="symbol" defaultValue={symbol} list="room-symbols" required />
        </Field>
      </div>
      <div class="room-fields">
        <Field label={tender ? "Price" : "Limit price"}>
          <input
            name="price"
            type="number"
            min="0"
            step="any"
            placeholder={tender ? "From the edge" : "None"}
            onInput={(event) => setPriced(event.currentTarget.value !== "")}
          />
        </Field>
        {tender && (
          <Field label="Or edge, in ticks">
            <input name="edge" type="number" defaultValue="4" disabled={priced} />
          </Field>
        )}
        <Field label="Market minutes">
          <input name="minutes" type="number" min="0" step="any" defaultValue={minutes} required />
        </Field>
      </div>
      {tender && <p class="note">The edge is from the market’s middle, in the student’s favour.</p>}
      <Field label="Client’s name (optional)">
        <input name="client" autocomplete="off" />
      </Field>
      <AudienceField seats={seats} />
    </CommandDialog>
  );
}
