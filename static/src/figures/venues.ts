/** What each venue calls things, and the shape of its day. */

import { t } from "../language";
import type { Hours, Phase } from "../wire/objects";

/** A phase, and the time of day at which it starts. */
export type Start = [time: string, phase: Phase];

interface Venue {
  name: string;
  /** Its word for quantity that comes from orders in other books, and the letter that marks it. */
  implied: { word: string; mark: string };
  day(hours: Hours | undefined, now: Phase): Start[];
}

const IMPLIED = { word: t("Implied"), mark: "i" };

export const STOCK_DAY: Start[] = [
  ["08:30", "pre-open"],
  ["09:00", "open"],
  ["12:30", "closed"],
  ["14:00", "pre-open"],
  ["14:30", "open"],
  ["16:45", "pre-close"],
  ["16:50", "at-last"],
  ["17:00", "closed"],
];

const BMD: Venue = {
  name: "Bursa Derivatives",
  implied: IMPLIED,
  day: (hours) =>
    hours
      ? [
          [hours.morning_pre_open, "pre-open"],
          [hours.morning_open, "open"],
          [hours.morning_end, "pause"],
          [hours.afternoon_pre_open, "pre-open"],
          [hours.afternoon_open, "open"],
          [hours.afternoon_end, "surveillance"],
          [hours.closed, "closed"],
        ]
      : [],
};

const VENUES: Record<string, Venue> = {
  bmd: BMD,
  securities: { name: "Bursa Securities", implied: IMPLIED, day: () => STOCK_DAY },
  hkats: {
    name: "HKATS",
    implied: { word: t("Bait"), mark: "b" },
    day: (hours, now) =>
      hours
        ? [
            ...hkatsSession(hours.morning_pre_open, hours.morning_open, hours.morning_end, now),
            ...hkatsSession(
              hours.afternoon_pre_open,
              hours.afternoon_open,
              hours.afternoon_end,
              now,
            ),
          ]
        : [],
  },
};

export function venueOf(code: string | undefined): Venue {
  return VENUES[code ?? ""] ?? BMD;
}

/** With the pre-market turned off, pre-trading runs straight into the open. */
function hkatsSession(preOpen: string, open: string, end: string, now: Phase): Start[] {
  const trading: Start[] = [
    [open, "open"],
    [end, "closed"],
  ];
  if (now === "pre-trading") return trading;
  return [
    [preOpen, "pre-open"],
    [minutesBefore(open, 4), "pre-allocation"],
    [minutesBefore(open, 2), "allocation"],
    ...trading,
  ];
}

function minutesBefore(time: string, minutes: number): string {
  return new Date(Date.parse(`1970-01-01T${time}Z`) - minutes * 60_000).toISOString().slice(11, 16);
}
