/** Moments as a person types them and as an address holds them. All are Malaysia's time. */

import { isoDate, timeOfDay } from "../figures/time";

const OFFSET_MS = 8 * 3_600_000;
// A `+` that was not escaped in an address arrives as a space.
const TYPED =
  /^(?:(\d{4}-\d\d-\d\d)[T ]+)?(\d\d?)[:.]?(\d\d)(?:[:.]?(\d\d)(\.\d{1,6})?)?(Z|[+ -]\d\d:\d\d)?$/i;

/** Milliseconds since 1970, or null. A time with no date is on `day`. */
export function readMoment(text: string, day?: string): number | null {
  const found = TYPED.exec(text.trim());
  if (!found) return null;
  const [, date = day, hour = "", minute, second = "00", part = "", zone = "+08:00"] = found;
  const time = `${hour.padStart(2, "0")}:${minute}:${second}${part}`;
  const moment = date ? Date.parse(`${date}T${time}${zone.replace(" ", "+")}`) : Number.NaN;
  return Number.isNaN(moment) ? null : moment;
}

export function writeMoment(moment: number): string {
  const part = moment % 1000 ? `.${`${moment % 1000}`.padStart(3, "0")}` : "";
  return `${isoDate(moment)}T${timeOfDay(moment)}${part}`;
}

/** The engine counts from midnight in Malaysia. */
export function engineTime(moment: number): number {
  return moment + OFFSET_MS;
}
