/** Market times, always shown as Malaysia's whatever the computer's own zone. */

import { t } from "../language";

const OFFSET_MS = 8 * 3_600_000;
const DAYS = t("Sun Mon Tue Wed Thu Fri Sat").split(" ");
const MONTHS = t("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec").split(" ");

/** An ISO 8601 time from the server, or milliseconds since 1970. */
type Moment = string | number;

function inMalaysia(moment: Moment): Date {
  return new Date(new Date(moment).getTime() + OFFSET_MS);
}

export function timeOfDay(moment: Moment): string {
  return inMalaysia(moment).toISOString().slice(11, 19);
}

export function hourAndMinute(moment: Moment): string {
  return timeOfDay(moment).slice(0, 5);
}

export function isoDate(moment: Moment): string {
  return inMalaysia(moment).toISOString().slice(0, 10);
}

export function weekday(moment: Moment): string {
  return DAYS[inMalaysia(moment).getUTCDay()] ?? "";
}

export function dayAndMonth(moment: Moment): string {
  const date = inMalaysia(moment);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

export function longDate(moment: Moment): string {
  return `${weekday(moment)} ${dayAndMonth(moment)} ${inMalaysia(moment).getUTCFullYear()}`;
}

/** "2012-06" is "Jun 2012". */
export function monthName(month: string): string {
  return month.replace(/(\d{4})-(\d\d)/g, (_, year, number) => `${MONTHS[number - 1]} ${year}`);
}

export function countdown(ms: number): string {
  const seconds = Math.max(0, Math.ceil(ms / 1000));
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const two = (part: number) => `${part}`.padStart(2, "0");
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds % 60)}`;
}
