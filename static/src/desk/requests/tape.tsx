/** The latest trades, any of which the operator can review. */

import { useState } from "preact/hooks";
import { formatLots } from "../../figures/decimal";
import { timeOfDay } from "../../figures/time";
import { isStruck, markOf } from "../../figures/trade-kinds";
import type { MarketRequest } from "../../wire/market-requests";
import type { Trade } from "../../wire/objects";
import { t } from "../language";
import { line } from "../line";
import {
  Empty,
  Field,
  FormDialog,
  Headings,
  left,
  open,
  Part,
  ReasonField,
  Scroll,
} from "../parts";
import { send } from "../sending";

const SHOWN = 100;

export function TapePart({ onStarted }: { onStarted(id: number): void }) {
  // It holds still under the pointer, or a press would land on a trade that had just come.
  const [held, hold] = useState<Trade[] | null>(null);
  const trades = held ?? line.tape.trades.value;
  const review = (trade?: Trade) => {
    hold(null);
    open(<ReviewDialog trade={trade} onStarted={onStarted} />);
  };
  const off = !line.underWay.value;
  const tools = (
    <>
      {held && <span class="faint">{t("Held still")}</span>}
      <button type="button" class="quiet" disabled={off} onClick={() => review()}>
        {t("Review by number")}
      </button>
    </>
  );
  return (
    <Part title={t("Tape")} class="desk-tape" tools={tools}>
      <Scroll label={t("Trades")}>
        {trades.length === 0 ? (
          <Empty title={t("No trades yet")} />
        ) : (
          <table onPointerEnter={() => hold(trades)} onPointerLeave={() => hold(null)}>
            <Headings
              of={[left(t("Time")), left(t("Contract")), t("Lots"), t("Price"), t("Review")]}
            />
            <tbody>
              {trades.slice(0, SHOWN).map((trade) => (
                <tr key={trade.id} data-struck={isStruck(trade)} title={markOf(trade)?.[1]}>
                  <td class="text faint">{timeOfDay(trade.time)}</td>
                  <td class="text">{trade.symbol}</td>
                  <td>{formatLots(trade.quantity)}</td>
                  <td class={trade.aggressor ?? undefined}>{trade.price}</td>
                  <td>
                    {isStruck(trade) ? (
                      <span class="desk-chip">{markOf(trade)?.[0]}</span>
                    ) : (
                      <button
                        type="button"
                        class="quiet"
                        disabled={off}
                        aria-label={t("Review trade %(id)s", { id: trade.id })}
                        onClick={() => review(trade)}
                      >
                        {markOf(trade)?.[0]} #{trade.id}
                      </button>
                    )}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </Scroll>
    </Part>
  );
}

function ReviewDialog({
  trade,
  onStarted,
}: {
  trade?: Trade | undefined;
  onStarted(id: number): void;
}) {
  return (
    <FormDialog
      title={trade ? t("Review trade %(id)s", { id: trade.id }) : t("Review a trade")}
      button={t("Start the review")}
      send={async (typed, client_id) => {
        const asked = { trade_id: trade?.id ?? Number(typed("trade")), reason: typed("reason") };
        const made = await send<MarketRequest>("operator/reviews/", "POST", {
          ...asked,
          client_id,
        });
        onStarted(made.id);
        return t("Trade %(id)s is under review.", { id: asked.trade_id });
      }}
    >
      {trade ? (
        <p class="muted">
          {formatLots(trade.quantity)} {trade.symbol} @ {trade.price} · {timeOfDay(trade.time)}
        </p>
      ) : (
        <Field label={t("Trade's number")} name="trade" type="number" min={1} required />
      )}
      <ReasonField hint={t("The parties are shown it")} />
    </FormDialog>
  );
}
