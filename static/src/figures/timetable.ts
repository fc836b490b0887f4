/** What comes next for one contract, where products keep different hours. */

import type { Clock, Hours, Instrument, Phase } from "../wire/objects";
import { PHASES } from "./terms";
import { isoDate, timeOfDay } from "./time";

export interface Coming {
  name: string;
  at: string;
}

const STARTS: [keyof Hours, Phase][] = [
  ["morning_pre_open", "pre-open"],
  ["morning_open", "open"],
  ["morning_end", "pause"],
  ["afternoon_pre_open", "pre-open"],
  ["afternoon_open", "open"],
  ["afternoon_end", "surveillance"],
  ["closed", "closed"],
];

/**
 * The server names the next change of any product. If that is another's, this one's is the first
 * in its own hours from then on. Null if it has none left that day.
 */
export function comingPhase(clock: Clock, contract: Instrument, hours: Hours): Coming | null {
  const { next_phase: phase, next_phase_at: from } = clock;
  const ends = Date.parse(contract.expires_at);
  if (!phase || !from || ends <= Date.parse(clock.time)) return null;
  const own = STARTS.map(([start, phase]) => ({
    name: PHASES[phase].name,
    at: `${isoDate(from)}T${hours[start]}:00+08:00`,
  }));
  const next = clock.next_phase_of.includes(contract.product)
    ? { name: PHASES[phase].name, at: from }
    : own.find(({ at }) => Date.parse(at) >= Date.parse(from));
  if (next && ends <= Date.parse(next.at)) return { name: "Expires", at: contract.expires_at };
  return next ?? null;
}

export function isLunchtime(time: string, hours: Hours): boolean {
  const now = timeOfDay(time).slice(0, 5);
  return hours.morning_end <= now && now < hours.afternoon_pre_open;
}
