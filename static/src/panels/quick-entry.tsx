import { useComputed, useSignal } from "@preact/signals";
import { useEffect, useId, useRef } from "preact/hooks";
import { QUICK_ENTRY_ID } from "../frame/screen-actions";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { SendButton } from "../parts/send-button";
import { type Completion, completions } from "../state/completion";
import { featureOf } from "../state/features";
import { LineReader } from "../state/line-reader";
import type { Reply } from "../wire/frames";
import { LineReading } from "./line-reading";

const WALKS: Record<string, -1 | 1> = { ArrowUp: -1, ArrowDown: 1 };

/** What a line has just placed an order in, listed, or asked a quote for. */
function contractOf(reply: Reply & { ok: true }): string | undefined {
  if (reply.action === "place") return reply.order.symbol;
  if (reply.action === "hold") return reply.broker_order.symbol;
  return reply.action === "spread" || reply.action === "rfq" ? reply.instrument?.symbol : undefined;
}

/** Sends a line of the market script. The server reads it, so there is only one grammar. */
export function QuickEntry() {
  const desk = useDesk();
  const reader = featureOf(desk, LineReader);
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  const typed = useSignal("");
  const rejected = useSignal<string | null>(null);
  /** The completion that the arrows have reached: -1 for none yet, and null with the list shut. */
  const reached = useSignal<number | null>(null);
  /** Whether the text in the field has been entered, and is waiting or has had its answer. */
  const entered = useRef<{ waiting: boolean } | null>(null);

  const line = typed.value.trim();
  const account = desk.account.value;
  useEffect(() => reader.want(entered.current ? "" : line), [reader, line, account]);
  const reading = reader.of(line);
  const offered = reached.value === null ? [] : completions(typed.value, desk);
  const active = Math.min(reached.value ?? -1, offered.length - 1);

  function write(text: string, offering: boolean) {
    typed.value = text;
    reached.value = offering ? -1 : null;
    entered.current = null;
  }

  async function send() {
    const line = typed.peek().trim();
    if (!line || entered.current?.waiting) return;
    const retyped = entered.current === null;
    const entry = { waiting: true };
    entered.current = entry;
    reached.value = rejected.value = null;
    desk.history.add(line);
    // Whatever is typed before the answer comes is then a new line, and not the end of this one.
    field.current?.select();
    const reply = await reader.send(line, retyped);
    entry.waiting = false;
    if (entered.current === entry && reply?.ok) write("", false);
    else if (entered.current === entry) {
      field.current?.setSelectionRange(typed.peek().length, typed.peek().length);
      if (reply) rejected.value = line;
    }
    const symbol = reply?.ok && contractOf(reply);
    if (symbol && symbol !== desk.ticket.symbol.peek()) desk.ticket.choose(symbol);
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key, shiftKey, altKey, ctrlKey, metaKey, isComposing } = event;
    if (shiftKey || altKey || ctrlKey || metaKey || isComposing) return;
    const [step, first] = [WALKS[key], offered[0]];
    // Enter sends what is typed, unless the arrows have reached a word.
    const taken = key === "Tab" ? (offered[active] ?? first) : key === "Enter" && offered[active];
    if (taken) write(taken.text, true);
    else if (key === "Escape" && first) reached.value = null;
    else if (key === "Escape") field.current?.blur();
    else if (step && first) reached.value = cycle(active, step, offered.length);
    else if (step) write(desk.history.walk(step, typed.peek()), false);
    else return;
    event.preventDefault();
  }

  return (
    <form
      class="quick-entry"
      data-view="Orders"
      onSubmit={(event) => {
        event.preventDefault();
        send();
      }}
    >
      <label for={QUICK_ENTRY_ID}>{t("Quick entry")}</label>
      <input
        ref={field}
        id={QUICK_ENTRY_ID}
        type="text"
        role="combobox"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        enterkeyhint="send"
        maxLength={2000}
        placeholder={usePlaceholder()}
        disabled={desk.watchOnly.value}
        aria-autocomplete="list"
        aria-expanded={offered.length > 0}
        aria-controls={offered.length ? `${id}-words` : undefined}
        aria-activedescendant={active < 0 ? undefined : `${id}-words-${active}`}
        aria-describedby={`${id}-reading`}
        aria-invalid={rejected.value === line}
        value={typed.value}
        onInput={({ currentTarget: { value, selectionStart } }) =>
          write(value, selectionStart === value.length)
        }
        onKeyDown={onKeyDown}
        onBlur={() => {
          reached.value = null;
        }}
      />
      <div id={`${id}-reading`} class="reading" role="status" aria-label={t("Understood as")}>
        {reading && <LineReading reading={reading} midWord={offered.length > 0} />}
      </div>
      <SendButton class="quiet" blocked={desk.watchOnly.value}>
        {t("Send")}
      </SendButton>
      {offered.length > 0 && (
        <Words
          id={`${id}-words`}
          {...{ offered, active }}
          onTake={({ text }) => write(text, true)}
        />
      )}
    </form>
  );
}

function cycle(active: number, step: number, count: number): number {
  return active < 0 && step < 0 ? count - 1 : (active + step + count) % count;
}

function usePlaceholder(): string {
  const { ticket, watchOnly } = useDesk();
  // Not `instrument.value`, which would redraw the bar at every quote.
  const example = useComputed(() => {
    const instrument = ticket.instrument.value;
    return instrument && `buy ${2 * instrument.lot} ${instrument.symbol} @ ${instrument.reference}`;
  }).value;
  if (watchOnly.value) return t("Watching only");
  return example ? t("e.g. %(line)s", { line: example }) : "";
}

interface WordsProps {
  id: string;
  offered: Completion[];
  active: number;
  onTake(completion: Completion): void;
}

function Words({ id, offered, active, onTake }: WordsProps) {
  return (
    <div id={id} class="completions" role="listbox" aria-label={t("Completions")}>
      {offered.map((completion, at) => (
        // biome-ignore lint/a11y/useKeyWithClickEvents: the field takes the keys
        <div
          key={completion.word}
          id={`${id}-${at}`}
          role="option"
          tabIndex={-1}
          aria-selected={at === active}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => onTake(completion)}
        >
          <code>{completion.word}</code>
          <span class="words muted">{completion.about}</span>
          {at === Math.max(active, 0) && <kbd>Tab</kbd>}
        </div>
      ))}
    </div>
  );
}
