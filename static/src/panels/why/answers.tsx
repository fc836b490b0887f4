import { STATUSES } from "../../figures/terms";
import { longDate, timeOfDay } from "../../figures/time";
import { t } from "../../language";
import { When } from "../../parts/when";
import { describeOrder } from "../../state/descriptions";
import { explain, type Refusal } from "../../state/why";
import type { components } from "../../wire/schema";

type Explanation = components["schemas"]["Explanation"];
type FillExplanation = components["schemas"]["FillExplanation"];
type OrderHistory = components["schemas"]["OrderHistory"];
export type Answer = Explanation | FillExplanation | OrderHistory;

export function FillAnswer({ fill, title, why }: FillExplanation) {
  const { symbol, account, order_id: order, trade_id: trade } = fill;
  const [date, time] = [longDate(fill.time), timeOfDay(fill.time)];
  return (
    <>
      <h2 class={fill.side}>{title}</h2>
      <p class="why-about">
        {t("%(symbol)s · trade %(trade)s · %(account)s · %(date)s, %(time)s", {
          ...{ symbol, trade, account, date, time },
        })}
      </p>
      <Reasons why={why} />
      <p class="why-foot">
        <button type="button" class="quiet" onClick={() => explain({ order: { id: order } })}>
          {t("History of order %(order)s", { order })}
        </button>
      </p>
    </>
  );
}

export function HistoryAnswer({ order, steps, left_out: leftOut, complete }: OrderHistory) {
  const { id, account, filled, quantity } = order;
  const status = STATUSES[order.status];
  return (
    <>
      <h2>{t("Order %(id)s: %(terms)s", { id, terms: describeOrder(order) })}</h2>
      <p class="why-about">
        {t("%(status)s · %(filled)s of %(quantity)s filled · %(account)s", {
          ...{ status, filled, quantity, account },
        })}
      </p>
      {!complete && (
        <p class="why-about">
          {t("An earlier release took this order, and kept only its last terms and its fills.")}
        </p>
      )}
      {leftOut > 0 && (
        <p class="why-about">{t("Earlier steps not shown: %(count)s.", { count: leftOut })}</p>
      )}
      <ol class="why-steps" aria-label={t("History")}>
        {steps.map((step, at) => (
          <li key={at} data-kind={step.kind}>
            <When time={step.time} />
            <div>
              <h3 class={step.kind === "filled" ? order.side : undefined}>{step.title}</h3>
              <Reasons why={step.why} />
            </div>
          </li>
        ))}
      </ol>
    </>
  );
}

export function RefusalAnswer({ refusal, why }: { refusal: Refusal; why: Explanation | null }) {
  return (
    <>
      <h2 class="down">{refusal.title}</h2>
      <p class="why-about">
        <code>{refusal.code}</code>
      </p>
      <p class="why-reason">{refusal.detail}</p>
      {why && <Reasons why={[why]} />}
    </>
  );
}

/** Sentences in a row that share a rule share its link. */
function Reasons({ why }: { why: Explanation[] }) {
  return (
    <>
      {why.map(({ text, rule }, at) => (
        <p key={text} class="why-reason">
          {text}{" "}
          {why[at + 1]?.rule.url !== rule.url && (
            <a href={rule.url} target="lantai-rulebook" title={rule.page}>
              {t("Rule: %(section)s", { section: rule.section })}
            </a>
          )}
        </p>
      ))}
    </>
  );
}
