/** Each thing that the operator can do: where it applies, what it asks for, and what it sends. */

import type { ComponentChild } from "preact";
import { t } from "../language";
import { CancelFields, HolidayFields, VALUE } from "./choices";
import { Price, Whole } from "./fields";
import type { Measure, Scope, State } from "./shapes";

export interface Action {
  name: string;
  hint: string;
  applies(scope: Scope): boolean;
  fields?(scope: Scope, state: State): ComponentChild;
  measure(scope: Scope, typed: Record<string, string>): Measure;
}

const whole = (text: string | undefined) => (text ? Number(text) : null);
const always = () => true;
const isContract = (scope: Scope) => scope.kind === "contract";
const isSeries = (scope: Scope) => scope.name.includes(" ");
const hasLimits = (scope: Scope) => !isSeries(scope) && (scope.kind !== "group" || !!scope.ends_at);

function stop(name: string, phase: "halted" | "forbidden" | "reserved", hint: string): Action {
  return {
    name,
    hint,
    applies: ({ stop }) => stop?.phase !== phase || stop.until !== null,
    measure: (scope) => ({ action: "stop", scope: scope.name, phase }),
  };
}

function fix(name: string, of: "settlement" | "reference", hint: string): Action {
  return {
    name,
    hint,
    applies: isContract,
    fields: (scope) => (
      <Price label={t("Price")} name="price" placeholder={scope.last ?? scope.reference ?? ""} />
    ),
    measure: (scope, { price = "" }) => ({ action: "fix", symbol: scope.name, price, of }),
  };
}

export const ACTIONS: Action[] = [
  {
    name: t("Reopen"),
    hint: t("Trading resumes through a pre-open and an auction."),
    applies: ({ stop, phases, kind }) =>
      stop
        ? stop.until === null
        : kind === "contract" && phases.some((each) => each === "halted" || each === "suspended"),
    fields: () => (
      <Whole
        label={t("Pre-open, in minutes")}
        name="minutes"
        max={60}
        placeholder={t("The usual")}
      />
    ),
    measure: (scope, { minutes }) => ({
      action: "reopen",
      scope: scope.name,
      minutes: whole(minutes),
    }),
  },
  stop(t("Halt"), "halted", t("Orders are taken but not matched. On HKATS they are cancelled.")),
  stop(t("Forbid"), "forbidden", t("No order can be entered, amended or cancelled.")),
  stop(
    t("Reserve"),
    "reserved",
    t("Orders collect for an auction, which is held when you reopen."),
  ),
  {
    name: t("Set limits"),
    hint: t("For today. Orders outside them are cancelled."),
    applies: (scope) => isContract(scope) && hasLimits(scope),
    fields: (scope) => (
      <>
        <Price label={t("Lower limit")} name="lower" defaultValue={scope.lower_limit ?? ""} />
        <Price label={t("Upper limit")} name="upper" defaultValue={scope.upper_limit ?? ""} />
      </>
    ),
    measure: (scope, { lower = null, upper = null }) => ({
      action: "limits",
      scope: scope.name,
      lower,
      upper,
      percent: null,
    }),
  },
  {
    name: t("Limits in %"),
    hint: t("For today, around each reference price. Leave it empty for the usual limits."),
    applies: hasLimits,
    fields: () => (
      <Whole label={t("Per cent")} name="percent" min={1} placeholder={t("The usual")} />
    ),
    measure: (scope, { percent }) => ({
      action: "limits",
      scope: scope.name,
      lower: null,
      upper: null,
      percent: whole(percent),
    }),
  },
  {
    name: t("Change band"),
    hint: t("For today. 1 is the usual band, and 0 suspends it."),
    applies: (scope) => scope.band_times !== null,
    fields: () => <Whole label={t("Times its usual width")} name="times" max={100} required />,
    measure: (scope, { times }) => ({ action: "band", scope: scope.name, times: Number(times) }),
  },
  fix(
    t("Fix settlement"),
    "settlement",
    t("Today’s settlement price, or a stock’s next reference."),
  ),
  fix(
    t("Fix reference"),
    "reference",
    t("Today’s, before its first trade. The limits move with it."),
  ),
  {
    name: t("Extend hours"),
    hint: t("Today’s afternoon ends later, and so does the settlement."),
    applies: (scope) => scope.kind === "venue" || !!scope.ends_at,
    fields: () => <Whole label={t("Minutes")} name="minutes" min={1} required />,
    measure: (scope, { minutes }) => ({
      action: "extend",
      scope: scope.name,
      minutes: Number(minutes),
    }),
  },
  {
    name: t("Cancel orders"),
    hint: t("In any phase, with those that the broker holds."),
    applies: always,
    fields: (scope, state) => <CancelFields scope={scope} accounts={state.accounts} />,
    measure: (_, { order, account = null, broker = null, symbol = null }) => ({
      action: "cancel",
      order_id: whole(order),
      account,
      broker,
      symbol,
    }),
  },
  {
    name: t("Holiday"),
    hint: t("For every venue. Dues and deadlines move a business day."),
    applies: always,
    fields: (_, state) => <HolidayFields state={state} />,
    measure: (_, { day = "", ...typed }) => {
      const given = Object.entries(typed).filter(([name]) => name.startsWith(VALUE));
      const values = given.map(([name, value]) => [name.slice(VALUE.length), value]);
      return { action: "holiday", day, values: Object.fromEntries(values) };
    },
  },
];
