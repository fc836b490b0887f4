import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { formatMoney } from "../figures/decimal";
import { currencySign } from "../figures/terms";
import { t } from "../language";
import { DraftError } from "../state/draft";
import { featureOf } from "../state/features";
import { Safety } from "../state/safety";
import type { Reply, Request } from "../wire/frames";
import type { Side } from "../wire/objects";
import { useDesk } from "./desk-context";
import { NONE } from "./figure";
import { SendButton } from "./send-button";

interface Props {
  /** A quote has both, and so none. */
  side?: Side;
  /** The button's words. */
  action: string;
  /** Why it can't be sent now, which the button then says instead. */
  hindrance: string | null;
  value?: { amount: bigint | null; currency: string; estimate?: boolean };
  note: string;
  /** Above the button, so it must keep its height. */
  cost?: ComponentChildren;
  /** Under the button, where it moves nothing. */
  warning?: ComponentChildren;
  /** Throws a `DraftError` if what is typed makes no request. */
  request(): Request;
  onAccepted?(reply: Reply): void;
  onEscape?(): void;
  children: ComponentChildren;
}

const TICKETS = ["place", "amend", "quote", "spread", "hold"];

/** What a new order, an amendment and a quote share: fields, the value, and one button to send. */
export function TicketForm(props: Props) {
  const desk = useDesk();
  const [problem, setProblem] = useState("");
  const busy = desk.awaits(({ type }) => TICKETS.includes(type));
  const hindrance = props.hindrance;
  const blocked = busy || hindrance !== null;
  const { amount = null, currency = "", estimate } = props.value ?? {};

  async function send(form: HTMLFormElement) {
    try {
      const request = props.request();
      setProblem("");
      const reply = await featureOf(desk, Safety).deal(request);
      if (reply?.ok) props.onAccepted?.(reply);
    } catch (error) {
      if (!(error instanceof DraftError)) throw error;
      setProblem(error.message);
      form.querySelector<HTMLElement>(`[name=${error.field}]`)?.focus();
    }
  }

  return (
    <form
      class="ticket"
      data-side={props.side}
      noValidate
      onInput={() => setProblem("")}
      onKeyDown={(event) => event.key === "Escape" && props.onEscape?.()}
      onSubmit={(event) => {
        event.preventDefault();
        if (!blocked) send(event.currentTarget);
      }}
    >
      {props.children}
      <div class="ticket-summary">
        {problem ? (
          <p class="problem" role="alert">
            {problem}
          </p>
        ) : (
          <>
            <p>{props.note}</p>
            <p hidden={!props.value}>
              {t("Value")}{" "}
              <b>
                {amount === null
                  ? NONE
                  : `${estimate ? "≈ " : ""}${currencySign(currency)} ${formatMoney(amount)}`}
              </b>
            </p>
          </>
        )}
      </div>
      {props.cost}
      <SendButton class="send" blocked={blocked}>
        {hindrance ?? (busy ? t("Sending…") : props.action)}
      </SendButton>
      {props.warning}
    </form>
  );
}
