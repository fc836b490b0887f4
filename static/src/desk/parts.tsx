/** What the desk's screens are built from. */

import { signal } from "@preact/signals";
import type { ComponentChild, ComponentChildren, InputHTMLAttributes } from "preact";
import { Modal } from "../parts/modal";
import { t } from "./language";
import { useAttempt } from "./sending";

export const LONGEST_REASON = 300;

export const dialog = signal<ComponentChild>(null);

export function open(shown: ComponentChild): void {
  dialog.value = shown;
}

interface PartProps {
  title: string;
  class?: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Part({ title, tools, children, ...rest }: PartProps) {
  return (
    <section class={`panel ${rest.class ?? ""}`} aria-label={title}>
      <div class="panel-head">
        <h2>{title}</h2>
        {tools && <div class="desk-tools">{tools}</div>}
      </div>
      {children}
    </section>
  );
}

export function Scroll({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it is scrolled with the keyboard
    <section class="scroll" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }) {
  return (
    <div class="empty">
      <p class="empty-title">{title}</p>
      {children && <p>{children}</p>}
    </div>
  );
}

/** Marks the heading of a column of text. */
export const left = (name: string) => `<${name}`;

export function Headings({ of }: { of: string[] }) {
  return (
    <thead>
      <tr>
        {of.map((name) => (
          <th key={name} scope="col" class={name.startsWith("<") ? "text" : undefined}>
            {name.replace("<", "")}
          </th>
        ))}
      </tr>
    </thead>
  );
}

export function Field({ label, ...input }: { label: string } & InputHTMLAttributes) {
  return (
    <label class="desk-field">
      <span>{label}</span>
      <input autocomplete="off" {...input} />
    </label>
  );
}

export function ReasonField({ hint = t("For the audit trail") }: { hint?: string }) {
  return (
    <Field
      label={t("Reason")}
      name="reason"
      required
      maxLength={LONGEST_REASON}
      placeholder={hint}
    />
  );
}

export function Refusal({ words }: { words?: string }) {
  return words ? (
    <p class="notice" data-tone="danger" role="alert">
      {words}
    </p>
  ) : null;
}

export type Typed = (name: string) => string;

export function typedIn(form: HTMLFormElement): Typed {
  const data = new FormData(form);
  return (name) => `${data.get(name) ?? ""}`.trim();
}

interface FormProps {
  title: string;
  button: string;
  danger?: boolean;
  /** Gives the words that say it is done. */
  send(typed: Typed, id: string): Promise<string>;
  children: ComponentChildren;
}

/** It stays, with all that was typed, until what it asks has been done. */
export function FormDialog({ title, button, danger, send, children }: FormProps) {
  const { refusal, attempt } = useAttempt();
  const close = () => open(null);
  const submit = async (event: Event & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    const typed = typedIn(event.currentTarget);
    if (await attempt((id) => send(typed, id))) close();
  };
  return (
    <Modal class="desk-dialog" label={title} onClose={close}>
      <form onSubmit={submit}>
        <h2>{title}</h2>
        {children}
        <Refusal words={refusal} />
        <div class="desk-buttons">
          <button type="submit" class="action" data-tone={danger ? "danger" : "primary"}>
            {button}
          </button>
          <button type="button" class="action" onClick={close}>
            {t("Close")}
          </button>
        </div>
      </form>
    </Modal>
  );
}
