import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { goTo } from "../frame/navigation";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { PriceField } from "../parts/fields";
import { SendButton } from "../parts/send-button";
import { useFeed } from "../parts/use-feed";
import { DraftError } from "../state/draft";
import { featureOf } from "../state/features";
import { type Amendable, amendableIn, branchChanges } from "../state/held-amendment";
import { headed } from "../state/reject-headings";
import { Safety } from "../state/safety";
import type { BrokerOrder } from "../wire/broker";
import type { Instrument } from "../wire/objects";

export function HeldAmendment({ order, onDone }: { order: BrokerOrder; onDone(): void }) {
  const desk = useDesk();
  const { id, symbol } = order;
  const instrument = useFeed<Instrument>(`instrument:${symbol}`).data ?? undefined;
  // Only what the dealer types is sent, so a trailing stop's own moves are never undone.
  const [typed, setTyped] = useState<Record<string, string>>({});
  const [problem, setProblem] = useState("");
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => form.current?.querySelector("input")?.focus(), []);
  const busy = desk.awaits((request) => "broker_order" in request && request.broker_order === id);
  const fields = amendableIn(order);

  function leave() {
    onDone();
    goTo("held");
  }

  async function send() {
    try {
      for (const changes of branchChanges(fields, typed)) {
        const request = { type: "amend-held", broker_order: id, changes } as const;
        const reply = await featureOf(desk, Safety).deal(request);
        if (!reply?.ok) return setProblem(reply ? headed(reply) : "");
      }
      leave();
    } catch (error) {
      if (!(error instanceof DraftError)) throw error;
      setProblem(error.message);
    }
  }

  return (
    <form
      ref={form}
      class="held-amendment"
      aria-label={t("Amendment of held order %(id)s", { id })}
      noValidate
      onKeyDown={(event) => event.key === "Escape" && leave()}
      onSubmit={(event) => {
        event.preventDefault();
        if (!busy) send();
      }}
    >
      {fields.map((field) => (
        <PriceField
          key={field.name}
          name={field.name}
          label={labelOf(order, field)}
          value={typed[field.name] ?? field.value}
          instrument={instrument}
          onChange={(value) => {
            setTyped({ ...typed, [field.name]: value });
            setProblem("");
          }}
        />
      ))}
      <div class="held-buttons">
        <SendButton class="quiet" blocked={busy}>
          {t("Send amendment")}
        </SendButton>
        <button type="button" class="quiet" onClick={leave}>
          {t("Leave")}
        </button>
      </div>
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
    </form>
  );
}

function labelOf({ kind, branches }: BrokerOrder, { branch, field }: Amendable): string {
  const { side, trigger } = branches[branch] ?? {};
  if (field === "trigger") return side === "buy" ? t("Buy stop") : t("Sell stop");
  if (trigger) return t("Stop's limit");
  if (kind === "bracket") return t("Target");
  return side === "buy" ? t("Buy limit") : t("Sell limit");
}
