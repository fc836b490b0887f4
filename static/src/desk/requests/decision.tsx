import { useState } from "preact/hooks";
import { isNumber } from "../../figures/decimal";
import type { Page } from "../../room/shapes";
import { usePolled } from "../../room/use-polled";
import type { MarketRequest } from "../../wire/market-requests";
import type { Trade } from "../../wire/objects";
import { t } from "../language";
import { line } from "../line";
import { API } from "../page";
import { Field, ReasonField, Refusal, typedIn } from "../parts";
import { send, useAttempt } from "../sending";
import type { Advice, Ruling } from "../shapes";
import { AdviceCard, RULINGS } from "./advice";

const ADVICE_MS = 3000;
const TRADE_MS = 600_000;

export function DecisionForm({ request, first }: { request: MarketRequest; first: Advice }) {
  const [overruled, overrule] = useState("");
  const [picked, pick] = useState<Ruling | null>(null);
  const { refusal, attempt } = useAttempt();
  const path = `operator/requests/${request.id}/`;
  const readable = overruled === "" || isNumber(overruled);
  const query = `?fair_value=${encodeURIComponent(overruled)}`;
  const asked = usePolled<Advice>(readable ? `${API}${path}advice/${query}` : null, ADVICE_MS);
  const advice = asked.data ?? first;
  const traded = useTrade(request.terms.trade_id)?.price;
  const ruling = picked && advice.choices.includes(picked) ? picked : advice.ruling;
  const own = line.interestIn(request);
  const card = <AdviceCard title={t("The rule says")} advice={advice} traded={traded} />;
  if (own)
    return (
      <>
        {card}
        <p class="notice" data-tone="warning">
          {t(
            "Your account %(own)s is a party, so another operator or the instructor must decide this.",
            { own },
          )}
        </p>
      </>
    );

  const submit = (event: Event & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    const typed = typedIn(event.currentTarget);
    const prices = { price: typed("price") || null, fair_value: overruled || null };
    void attempt(async (client_id) => {
      const decision = { ruling, reason: typed("reason"), ...prices, client_id };
      await send(`${path}decide/`, "POST", decision);
      return t("Request %(id)s is decided.", { id: request.id });
    });
  };
  return (
    <>
      {card}
      <form class="desk-decision" aria-label={t("Decision")} onSubmit={submit}>
        <fieldset class="desk-choices">
          <legend>{t("Ruling")}</legend>
          {advice.choices.map((choice) => (
            <label key={choice}>
              <input
                type="radio"
                name="ruling"
                required
                checked={choice === ruling}
                onChange={() => pick(choice)}
              />
              <span>
                {request.kind === "claim" && choice === "approve" ? t("Uphold") : RULINGS[choice]}
              </span>
            </label>
          ))}
        </fieldset>
        {request.kind === "review" && (
          <div class="desk-row">
            <Field
              label={t("Overrule the fair value")}
              inputMode="decimal"
              maxLength={20}
              placeholder={first.fair_value ?? ""}
              value={overruled}
              onInput={(event) => overrule(event.currentTarget.value.trim())}
            />
            <Field
              label={t("Adjust to another price")}
              name="price"
              inputMode="decimal"
              maxLength={20}
              disabled={ruling !== "adjust"}
              placeholder={advice.price ?? ""}
            />
          </div>
        )}
        <div class="desk-row">
          <ReasonField hint={t("The parties are shown it")} />
          {/* Not while the figures above are those of another fair value. */}
          <button type="submit" class="action" data-tone="primary" disabled={!asked.data}>
            {t("Decide")}
          </button>
        </div>
        <Refusal
          words={readable ? (asked.refusal ?? refusal) : t("The fair value is no number.")}
        />
      </form>
    </>
  );
}

function useTrade(id: number | null | undefined): Trade | undefined {
  const address = id ? `${API}trades/?limit=1&cursor=${id - 1}` : null;
  return usePolled<Page<Trade>>(address, TRADE_MS).data?.results[0];
}
