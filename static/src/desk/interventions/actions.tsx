/** Each thing that the operator can do: where it applies, what it asks for, and what it sends. */

import type { ComponentChild } from "preact";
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
      <Price label="Price" name="price" placeholder={scope.last ?? scope.reference ?? ""} />
    ),
    measure: (scope, { price = "" }) => ({ action: "fix", symbol: scope.name, price, of }),
  };
}

export const ACTIONS: Action[] = [
  {
    name: "Reopen",
    hint: "Trading resumes through a pre-open and an auction.",
    applies: ({ stop, phases, kind }) =>
      stop
        ? stop.until === null
        : kind === "contract" && phases.some((each) => each === "halted" || each === "suspended"),
    fields: () => (
      <Whole label="Pre-open, in minutes" name="minutes" max={60} placeholder="The usual" />
    ),
    measure: (scope, { minutes }) => ({
      action: "reopen",
      scope: scope.name,
      minutes: whole(minutes),
    }),
  },
  stop("Halt", "halted", "Orders are taken but not matched. On HKATS they are cancelled."),
  stop("Forbid", "forbidden", "No order can be entered, amended or cancelled."),
  stop("Reserve", "reserved", "Orders collect for an auction, which is held when you reopen."),
  {
    name: "Set limits",
    hint: "For today. Orders outside them are cancelled.",
    applies: (scope) => isContract(scope) && hasLimits(scope),
    fields: (scope) => (
      <>
        <Price label="Lower limit" name="lower" defaultValue={scope.lower_limit ?? ""} />
        <Price label="Upper limit" name="upper" defaultValue={scope.upper_limit ?? ""} />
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
    name: "Limits in %",
    hint: "For today, around each reference price. Leave it empty for the usual limits.",
    applies: hasLimits,
    fields: () => <Whole label="Per cent" name="percent" min={1} placeholder="The usual" />,
    measure: (scope, { percent }) => ({
      action: "limits",
      scope: scope.name,
      lower: null,
      upper: null,
      percent: whole(percent),
    }),
  },
  {
    name: "Change band",
    hint: "For today. 1 is the usual band, and 0 suspends it.",
    applies: (scope) => scope.band_times !== null,
    fields: () => <Whole label="Times its usual width" name="times" max={100} required />,
    measure: (scope, { times }) => ({ action: "band", scope: scope.name, times: Number(times) }),
  },
  fix("Fix settlement", "settlement", "Today’s settlement price, or a stock’s next reference."),
  fix("Fix reference", "reference", "Today’s, before its first trade. The limits move with it."),
  {
    name: "Extend hours",
    hint: "Today’s afternoon ends later, and so does the settlement.",
    applies: (scope) => scope.kind === "venue" || !!scope.ends_at,
    fields: () => <Whole label="Minutes" name="minutes" min={1} required />,
    measure: (scope, { minutes }) => ({
      action: "extend",
      scope: scope.name,
      minutes: Number(minutes),
    }),
  },
  {
    name: "Cancel orders",
    hint: "In any phase, with those that the broker holds.",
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
    name: "Holiday",
    hint: "For every venue. Dues and deadlines move a business day.",
    applies: always,
    fields: (_, state) => <HolidayFields state={state} />,
    measure: (_, { day = "", ...typed }) => {
      const given = Object.entries(typed).filter(([name]) => name.startsWith(VALUE));
      const values = given.map(([name, value]) => [name.slice(VALUE.length), value]);
      return { action: "holiday", day, values: Object.fromEntries(values) };
    },
  },
];
