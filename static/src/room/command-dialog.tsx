/** A form in a dialog. It stays, with all that was typed, until its command has been done. */

import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { Modal } from "../parts/modal";
import { closeDialog, say, send } from "./commands";

interface Props {
  title: string;
  button: string;
  danger?: boolean;
  command: string;
  /** With `id`, sending it again after no answer can't do it twice. */
  body(fields: Fields, id: string): object;
  children: ComponentChildren;
}

/** What was typed. An empty field is undefined, and so is left out of the JSON. */
export class Fields {
  constructor(private readonly typed: FormData) {}

  text(name: string): string | undefined {
    return `${this.typed.get(name) ?? ""}`.trim() || undefined;
  }

  whole(name: string, times = 1): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : Math.round(Number(text) * times);
  }

  all(name: string): string[] {
    return this.typed.getAll(name).map(String);
  }
}

const newId = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

export function CommandDialog({ title, button, danger, command, body, children }: Props) {
  const [refusal, setRefusal] = useState("");
  const attempt = useRef({ id: newId(), sending: false });
  const submit = async (event: Event & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    if (attempt.current.sending) return;
    const { id } = attempt.current;
    attempt.current.sending = true;
    const outcome = await send(command, body(new Fields(new FormData(event.currentTarget)), id));
    attempt.current = { id: outcome.unanswered ? id : newId(), sending: false };
    if (!outcome.done) return setRefusal(outcome.words);
    closeDialog();
    say(outcome);
  };
  return (
    <Modal class="room-dialog" label={title} onClose={closeDialog}>
      <form class="card" onSubmit={submit}>
        <h2>{title}</h2>
        {children}
        {refusal && (
          <p class="notice danger" role="alert">
            {refusal}
          </p>
        )}
        <div class="row">
          <button type="submit" class={`action ${danger ? "danger" : "primary"}`}>
            {button}
          </button>
          <button type="button" class="action" onClick={closeDialog} data-first={danger}>
            Cancel
          </button>
        </div>
      </form>
    </Modal>
  );
}

export function Field({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is among the children
    <label class="form-field">
      <span class="label">{label}</span>
      {children}
    </label>
  );
}

export function Options({ of }: { of: readonly string[] }) {
  return (
    <>
      {of.map((name) => (
        <option key={name}>{name}</option>
      ))}
    </>
  );
}
