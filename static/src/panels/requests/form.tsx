/** What every request's form ends with: a reason, the rule's answer in advance, and sending. */

import type { ComponentChildren } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { goTo } from "../../frame/navigation";
import { useDesk } from "../../parts/desk-context";
import { IconButton } from "../../parts/icon";
import { SendButton } from "../../parts/send-button";
import { requestForm } from "../../state/own-requests";
import type { RequestPreview, Terms } from "../../wire/market-requests";
import { t } from "./language";
import { useAnswer } from "./use-answer";

export const MOST_REASON = 300;

export function closeForm(): void {
  requestForm.value = null;
}

interface Props {
  title: string;
  account: string;
  /** Or what is missing from them. */
  terms: Terms | string;
  send: string;
  children: ComponentChildren;
}

export function RequestForm({ title, account, terms, send, children }: Props) {
  const desk = useDesk();
  const [reason, setReason] = useState("");
  const [refusal, setRefusal] = useState<string | null>(null);
  const [sending, setSending] = useState(false);
  const complete = typeof terms !== "string" && terms;
  const preview = useAnswer<RequestPreview>(complete && "requests/preview/", { terms, account });
  useEffect(() => setRefusal(null), [JSON.stringify(terms), account]);

  const hindrance = desk.hindrance.value;
  // The preview only advises: the market may have moved on, and it has the last word.
  const blocked = !!hindrance || sending || !complete;
  const submit = async (event: Event) => {
    event.preventDefault();
    if (blocked || !complete) return;
    const form = requestForm.peek();
    setSending(true);
    const request = { terms: complete, reason, account };
    const reply = await desk.submit({ type: "request", request });
    setSending(false);
    if (!reply?.ok) return setRefusal(reply?.detail ?? t("The terminal is not connected."));
    if (requestForm.peek() !== form) return;
    closeForm();
    goTo("requests");
  };
  const problem = refusal ?? preview.failure;
  return (
    <form onSubmit={submit}>
      <Heading title={title} />
      {children}
      <TextField wide label={t("Reason")} value={reason} most={MOST_REASON} onChange={setReason} />
      <p class="request-verdict" role="status" aria-label={t("Request check")}>
        {!complete ? (
          terms
        ) : problem ? (
          <span class="problem">{problem}</span>
        ) : (
          <>
            <b>{preview.answer?.summary}</b> {preview.answer?.advice?.text}
          </>
        )}{" "}
        <a href="/docs/guide/requests" target="_blank" rel="noopener">
          {t("The rules")}
        </a>
      </p>
      <SendButton class="send" blocked={blocked}>
        {hindrance ?? send}
      </SendButton>
    </form>
  );
}

/** In place of a form that has nothing to send. */
export function FormNote({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <form onSubmit={(event) => event.preventDefault()}>
      <Heading title={title} />
      {children}
    </form>
  );
}

/** A form takes the place of its note, and the focus would be lost with that. */
function Heading({ title }: { title: string }) {
  const heading = useRef<HTMLElement>(null);
  useEffect(() => {
    const form = heading.current?.parentElement;
    form?.querySelector<HTMLElement>("select, :checked")?.focus();
  }, []);
  return (
    <header ref={heading}>
      <h2>{title}</h2>
      <IconButton icon="close" label={t("Close")} onClick={closeForm} />
    </header>
  );
}

/** 0 if it is none. */
export function wholeNumber(text: string): number {
  const digits = text.replaceAll(",", "").trim();
  return /^\d{1,12}$/.test(digits) ? Number(digits) : 0;
}

interface TextProps {
  label: string;
  value: string;
  most: number;
  wide?: boolean;
  suggestions?: string[];
  onChange(value: string): void;
}

export function TextField({ label, value, most, wide, suggestions, onChange }: TextProps) {
  const id = useId();
  return (
    <div class={wide ? "field wide" : "field"}>
      <label for={id}>{label}</label>
      <input
        id={id}
        type="text"
        autocomplete="off"
        maxLength={most}
        list={suggestions && `${id}-list`}
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions.map((one) => (
            <option key={one} value={one} />
          ))}
        </datalist>
      )}
    </div>
  );
}
