import { useEffect, useRef, useState } from "preact/hooks";
import { countdown, isoDate, longDate, timeOfDay, weekday } from "../figures/time";
import { comingPhase } from "../figures/timetable";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { PhaseBadge } from "../parts/phase-badge";
import { LimitTag } from "../parts/tags";
import type { Clock, Instrument, Product } from "../wire/objects";

const REDRAW_MS = 50;
const STOPPED = { draft: t("Not started"), paused: t("Session paused"), ended: t("Ended") };

/** The chosen contract's phase, the market's clock, and what comes next for that contract. */
export function MarketTime() {
  const { clock, connection, contracts, catalogue, ticket } = useDesk();
  const [, setSecond] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setSecond(Math.floor(clock.now() / 1000)), REDRAW_MS);
    return () => clearInterval(timer);
  }, [clock]);

  // The last contract stands in for the moment that the next takes to arrive.
  const shown = useRef<Instrument>(undefined);
  shown.current = ticket.instrument.value ?? shown.current;
  const contract = shown.current;

  const reading = clock.reading.value;
  if (!reading) return <div class="market-time" />;
  const now = clock.now();
  const product = catalogue.product(contract?.product);
  return (
    <div class="market-time" data-stale={connection.status.value !== "live"}>
      <span class="market-state">
        <LimitTag product={product} />
        <b title={contract?.name}>{contract?.stock?.normal ?? contract?.product}</b>
        <span class="market-phase" role="status" aria-label={t("Phase")}>
          {contract && <PhaseBadge phase={contracts.phaseOf(contract)} />}
        </span>
      </span>
      <span class="clock" role="timer" aria-label={t("Market clock")}>
        {timeOfDay(now)}
      </span>
      <span class="clock-notes">
        <span>
          <span class="clock-date">{longDate(now)} · </span>
          <b data-status={reading.status}>
            {reading.status === "running" ? `${reading.speed}×` : STOPPED[reading.status]}
          </b>
        </span>
        <span class="next-phase">
          {contract && (product || contract.stock) && nextPhase(reading, contract, product, now)}
        </span>
      </span>
    </div>
  );
}

function nextPhase(clock: Clock, contract: Instrument, product: Product | undefined, now: number) {
  const until = contract.stopped_until;
  const coming = until
    ? { name: t("Resumes"), at: until }
    : comingPhase(clock, contract, product?.hours);
  if (!coming) {
    if (contract.expires_at && Date.parse(contract.expires_at) <= now)
      return t("This contract has stopped trading");
    return clock.next_phase && t("Closed until the next business day");
  }
  const { name, at } = coming;
  const time = timeOfDay(at).replace(/:00$/, "");
  const when =
    isoDate(at) === isoDate(now) ? (
      <>
        {t("at %(time)s", { time })}
        <span class="countdown">
          , {t("in %(left)s", { left: countdown(Date.parse(at) - now) })}
        </span>
      </>
    ) : (
      t("on %(day)s at %(time)s", { day: weekday(at), time })
    );
  return (
    <>
      <span>{name}</span> {when}
    </>
  );
}
