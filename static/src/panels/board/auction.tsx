import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatLots } from "../../figures/decimal";
import { timeOfDay } from "../../figures/time";
import { venueOf } from "../../figures/venues";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Figure } from "../../parts/figure";
import { Empty, Panel } from "../../parts/panel";
import { type Column, Table } from "../../parts/table";
import { useFeed } from "../../parts/use-feed";
import type { Auction, AuctionRow, AuctionRule } from "../../wire/objects";
import { AuctionCurves } from "./auction-curves";

const COLUMNS: Column[] = [
  [t("Price"), "text"],
  [t("Demand")],
  [t("Supply")],
  [t("Volume")],
  [t("Surplus")],
  [t("Step")],
];

export function AuctionView() {
  const symbol = useDesk().ticket.symbol.value;
  if (symbol) return <AuctionOf key={symbol} symbol={symbol} />;
  return (
    <Panel name="auction" title={t("Auction")}>
      <Empty title={t("No contracts yet")}>{t("They are listed when the session starts.")}</Empty>
    </Panel>
  );
}

function AuctionOf({ symbol }: { symbol: string }) {
  const { data: auction, fresh } = useFeed<Auction>(`auction:${symbol}`);
  const [venue, setVenue] = useState("");
  const rules = auction?.rules ?? [];
  const rule = rules.find((one) => one.venue === venue) ?? rules[0];
  const tools = (
    <>
      <b>{symbol}</b>
      {auction && rule && <About auction={auction} />}
    </>
  );
  return (
    <Panel name="auction" title={t("Auction")} fresh={fresh} tools={tools}>
      {auction && !rule && (
        <Empty title={t("No auction in %(symbol)s today", { symbol })}>
          {t("When orders next collect for one, this shows how its price is chosen.")}
        </Empty>
      )}
      {rule && (
        <div class="auction">
          <div class="segments rules" role="radiogroup" aria-label={t("Venue's rule")}>
            {rules.map((one, at) => (
              <label key={one.venue}>
                <input
                  type="radio"
                  name="auction-rule"
                  checked={one === rule}
                  onChange={() => setVenue(one.venue)}
                />
                <div>
                  <small>
                    {venueOf(one.venue).name}{" "}
                    <i class="from-m">{at ? t("would open") : t("own rule")}</i>
                  </small>{" "}
                  <b>
                    <Figure value={one.price} />
                  </b>{" "}
                  <small>
                    {one.price
                      ? t("volume %(volume)s", { volume: formatLots(one.volume) })
                      : t("no match")}
                  </small>
                </div>
              </label>
            ))}
          </div>
          <Prices rule={rule} />
          <div class="auction-working">
            <AuctionCurves rule={rule} />
            <Steps rule={rule} />
          </div>
        </div>
      )}
    </Panel>
  );
}

function About({ auction }: { auction: Auction }) {
  const { live, held_at: held, unpriced_bids: bids, unpriced_asks: asks } = auction;
  const unpriced = t("Unpriced %(bids)s bid, %(asks)s offered", {
    bids: formatLots(bids),
    asks: formatLots(asks),
  });
  const last = held ? t("Last auction, at %(time)s", { time: timeOfDay(held) }) : t("Last auction");
  return (
    <>
      <span class={live ? "tag" : "muted"}>{live ? t("Coming auction") : last}</span>
      <span class="panel-note">
        {t("Reference %(price)s", { price: auction.reference })}
        {bids + asks > 0 && ` · ${unpriced}`}
      </span>
    </>
  );
}

/** Highest first, like the depth, and centred on the chosen price. */
function Prices({ rule }: { rule: AuctionRule }) {
  const scroll = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const box = scroll.current;
    const row = box?.querySelector<HTMLElement>("[data-chosen=true]");
    if (box && row) box.scrollTop = row.offsetTop - box.clientHeight / 2;
  }, [rule.venue, rule.price]);
  const empty = rule.rows.length === 0 && (
    <Empty title={t("No price to weigh yet")}>
      {t("Bids and offers must meet. On HKATS, they must be limit orders.")}
    </Empty>
  );
  return (
    <Table label={t("Auction prices")} columns={COLUMNS} scrollRef={scroll} empty={empty}>
      {rule.rows.toReversed().map((row) => (
        <PriceRow key={row.low} row={row} rule={rule} />
      ))}
    </Table>
  );
}

function PriceRow({ row, rule }: { row: AuctionRow; rule: AuctionRule }) {
  const { low, high, surplus } = row;
  const chosen = low === rule.price;
  const side = surplus > 0 ? "buy" : "sell";
  const out = Math.min(row.steps_passed + 1, rule.steps.length);
  return (
    <tr data-chosen={chosen}>
      <th scope="row" class="text strong">
        {low === high ? low : `${low}–${high}`}
      </th>
      <td class="buy">{formatLots(row.demand)}</td>
      <td class="sell">{formatLots(row.supply)}</td>
      <td class={chosen ? "strong" : ""}>{formatLots(row.volume)}</td>
      <td class={surplus ? side : "muted"}>
        {formatLots(Math.abs(surplus))} {surplus !== 0 && (surplus > 0 ? t("buy") : t("sell"))}
      </td>
      <td class={chosen ? "decided" : "faint"}>
        {chosen ? t("Chosen") : rule.price && t("Out at %(step)s", { step: out })}
      </td>
    </tr>
  );
}

function Steps({ rule: { steps, price } }: { rule: AuctionRule }) {
  if (price === null) return null;
  return (
    <ol class="steps" aria-label={t("Steps of the rule")}>
      {steps.map((step, at) =>
        at < steps.length - 1 ? (
          <li key={step}>{step}</li>
        ) : (
          <li key={step} class="decided" aria-current="step">
            {t("%(step)s: chose %(price)s", { step, price })}
          </li>
        ),
      )}
    </ol>
  );
}
