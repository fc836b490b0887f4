import { CommandDialog, Field, type Fields, Options } from "./command-dialog";
import type { Room } from "./shapes";

export function ShockDialog({ room }: { room: Room }) {
  return (
    <CommandDialog
      title="Move a fair value"
      button="Move it"
      command="shock"
      body={(fields, id) => ({ ...shockOf(fields), client_id: id })}
    >
      <p class="note">Nobody is told. The bots trade towards the new value.</p>
      <ShockFields room={room} first />
    </CommandDialog>
  );
}

export function shockOf(fields: Fields) {
  return {
    underlying: fields.text("underlying"),
    percent: `${fields.text("sign") ?? ""}${fields.text("percent")}`,
    after: fields.whole("after"),
    over: fields.whole("over"),
    lasts: fields.whole("lasts"),
  };
}

interface Props {
  room: Room;
  first?: boolean;
  /** A false rumour's move is always undone. */
  undone?: boolean;
}

export function ShockFields({ room, first, undone }: Props) {
  return (
    <>
      <div class="room-fields">
        <Field label="Fair value of">
          <select name="underlying">
            <Options of={room.underlyings} />
          </select>
        </Field>
        <Field label="Direction">
          <select name="sign">
            <option value="">Up</option>
            <option value="-">Down</option>
          </select>
        </Field>
        <Field label="Per cent">
          <input name="percent" type="number" min="0" step="any" required data-first={first} />
        </Field>
      </div>
      <div class="room-fields">
        <Field label="Starts after (s)">
          <input name="after" type="number" min="0" placeholder="At once" />
        </Field>
        <Field label="Takes (s)">
          <input name="over" type="number" min="0" placeholder="No time" />
        </Field>
        <Field label="Undone after (s)">
          {undone ? (
            <input key="undone" name="lasts" type="number" min="0" defaultValue="120" required />
          ) : (
            <input name="lasts" type="number" min="0" placeholder="Never" />
          )}
        </Field>
      </div>
    </>
  );
}
