/** What comes next for one contract, where products keep different hours. */

import { t } from "../language";
import type { Clock, Hours, Instrument } from "../wire/objects";
import { PHASES } from "./terms";
import { isoDate, timeOfDay } from "./time";
import { venueOf } from "./venues";

export interface Coming {
  name: string;
  at: string;
}

/**
 * The server names the next change of any product. If that is another's, this one's is the first
 * in its own hours from then on. Null if it has none left that day.
 */
export function comingPhase(clock: Clock, contract: Instrument, hours?: Hours): Coming | null {
  const { next_phase: phase, next_phase_at: from } = clock;
  const expiry = contract.expires_at;
  const ends = expiry ? Date.parse(expiry) : Number.POSITIVE_INFINITY;
  if (!phase || !from || ends <= Date.parse(clock.time)) return null;
  const own = venueOf(contract.venue)
    .day(hours, contract.phase)
    .map(([start, phase]) => ({
      name: PHASES[phase].name,
      at: `${isoDate(from)}T${start}:00+08:00`,
    }));
  const next = clock.next_phase_of.includes(contract.product)
    ? { name: PHASES[phase].name, at: from }
    : own.find(({ at }) => Date.parse(at) >= Date.parse(from));
  if (next && expiry && ends <= Date.parse(next.at)) return { name: t("Expires"), at: expiry };
  return next ?? null;
}

export function isLunchtime(time: string, hours: Hours): boolean {
  const now = timeOfDay(time).slice(0, 5);
  return hours.morning_end <= now && now < hours.afternoon_pre_open;
}
