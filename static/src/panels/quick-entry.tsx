import { useSignal } from "@preact/signals";
import { QUICK_ENTRY_ID } from "../frame/keys";
import { useDesk } from "../parts/desk-context";
import { SendButton } from "../parts/send-button";
import type { Reply } from "../wire/frames";

const WALKS: Record<string, -1 | 1> = { ArrowUp: -1, ArrowDown: 1 };

/** What a line has just placed an order in, listed, or asked a quote for. */
function contractOf(reply: Reply & { ok: true }): string | undefined {
  if (reply.action === "place") return reply.order.symbol;
  return reply.action === "spread" || reply.action === "rfq" ? reply.instrument?.symbol : undefined;
}

/** Sends a line of the market script. The server reads it, so there is only one grammar. */
export function QuickEntry() {
  const desk = useDesk();
  const typed = useSignal("");
  const rejected = useSignal<string | null>(null);
  const instrument = desk.ticket.instrument.value;
  const example = instrument
    ? `e.g. buy ${2 * instrument.lot} ${instrument.symbol} @ ${instrument.reference}`
    : "";
  const busy = desk.awaits(({ type }) => type === "line");

  async function send() {
    const line = typed.peek().trim();
    if (!line || busy) return;
    desk.history.add(line);
    const reply = await desk.submit({ type: "line", line, account: desk.account.peek() });
    if (!reply?.ok) {
      rejected.value = line;
      return;
    }
    if (typed.peek().trim() === line) typed.value = "";
    const symbol = contractOf(reply);
    if (symbol && symbol !== desk.ticket.symbol.peek()) desk.ticket.choose(symbol);
  }

  return (
    <form
      class="quick-entry"
      data-view="Orders"
      onSubmit={(event) => {
        event.preventDefault();
        rejected.value = null;
        send();
      }}
    >
      <label for={QUICK_ENTRY_ID}>Quick entry</label>
      <input
        id={QUICK_ENTRY_ID}
        type="text"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        enterkeyhint="send"
        maxLength={2000}
        placeholder={desk.watchOnly.value ? "Watching only" : example}
        disabled={desk.watchOnly.value}
        aria-invalid={rejected.value === typed.value.trim()}
        value={typed.value}
        onInput={(event) => {
          typed.value = event.currentTarget.value;
        }}
        onKeyDown={(event) => {
          const step = WALKS[event.key];
          if (event.key === "Escape") event.currentTarget.blur();
          if (!step) return;
          event.preventDefault();
          typed.value = desk.history.walk(step, typed.peek());
        }}
      />
      <SendButton class="quiet" blocked={busy || desk.watchOnly.value}>
        Send
      </SendButton>
    </form>
  );
}
