/** News and rumours, and the instructor's own messages. */

import { useState } from "preact/hooks";
import { AudienceField, audienceOf } from "./audience-field";
import { CommandDialog, Field } from "./command-dialog";
import type { Room, Seat } from "./shapes";
import { ShockFields, shockOf } from "./shock-dialog";

export function NewsDialog({ room, seats }: { room: Room; seats: Seat[] }) {
  const [truth, setTruth] = useState("news");
  const [moves, setMoves] = useState(false);
  return (
    <CommandDialog
      title="Publish news"
      button="Publish"
      command="news"
      body={(fields, id) => ({
        headline: fields.text("headline") ?? "",
        body: fields.text("body"),
        kind: truth === "news" ? "news" : "rumour",
        to: audienceOf(fields),
        shock: moves ? shockOf(fields) : undefined,
        client_id: id,
      })}
    >
      <Field label="Headline">
        <input name="headline" required autocomplete="off" data-first />
      </Field>
      <Field label="Story (optional)">
        <textarea name="body" rows={2} />
      </Field>
      <AudienceField seats={seats} />
      <div class="room-fields">
        <Field label="It is">
          <select value={truth} onChange={(event) => setTruth(event.currentTarget.value)}>
            <option value="news">Confirmed news</option>
            <option value="true">A rumour that is true</option>
            <option value="false">A rumour that is false</option>
          </select>
        </Field>
        <label class="tick">
          <input type="checkbox" onChange={(event) => setMoves(event.currentTarget.checked)} />
          It moves a fair value
        </label>
      </div>
      {truth !== "news" && <p class="note">Students see a rumour as unconfirmed, true or false.</p>}
      {moves && <ShockFields room={room} undone={truth === "false"} />}
    </CommandDialog>
  );
}

export function MessageDialog({ seats, to }: { seats: Seat[]; to?: Seat }) {
  return (
    <CommandDialog
      title="Send a message"
      button="Send"
      command="news"
      body={(fields, id) => ({
        headline: fields.text("headline") ?? "",
        kind: "message",
        to: audienceOf(fields),
        client_id: id,
      })}
    >
      <Field label="Message">
        <input name="headline" required autocomplete="off" data-first />
      </Field>
      <AudienceField seats={seats} {...(to && { chosen: to })} />
    </CommandDialog>
  );
}
