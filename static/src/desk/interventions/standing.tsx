/** How a scope stands now, and all that the operator has in force. */

import type { Scope, State } from "./shapes";

const clock = (time: string) => time.slice(11, 16);

function measuresOn(scope: Scope): string[] {
  const { stop, band_times: band } = scope;
  const found = [
    stop &&
      `${stop.phase} ${stop.until ? `until ${clock(stop.until)}` : `since ${clock(stop.since)}`}`,
    band === 0 && "band suspended",
    band !== null && band > 1 && `band ×${band}`,
    scope.limits_changed && "limits changed",
    !!scope.extended_minutes && `${scope.extended_minutes} min longer`,
  ];
  return found.filter((each) => typeof each === "string");
}

export function Standing({ scope }: { scope: Scope }) {
  const limits = scope.lower_limit ? `${scope.lower_limit} to ${scope.upper_limit}` : "None";
  const facts = {
    Phase: scope.phases.join(", "),
    Orders: scope.orders.toLocaleString("en"),
    Ends: scope.ends_at && clock(scope.ends_at),
    Reference: scope.reference,
    Last: scope.last,
    Limits: scope.kind === "contract" && limits,
    "In force": measuresOn(scope).join(", "),
    Why: scope.stop?.reason,
  };
  return (
    <dl class="intervention-facts">
      {Object.entries(facts).map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export function InForce({ state, onPick }: { state: State; onPick(name: string): void }) {
  const touched = state.scopes.filter((each) => measuresOn(each).length > 0);
  return (
    <section class="intervention-in-force" aria-label="In force">
      <h3>In force</h3>
      {touched.length + state.holidays.length === 0 && <p>Nothing: the usual rules apply.</p>}
      <ul>
        {touched.map((scope) => (
          <li key={scope.name}>
            <button type="button" onClick={() => onPick(scope.name)}>
              {scope.kind === "venue" ? scope.title : scope.name}
            </button>
            <span>{measuresOn(scope).join(", ")}</span>
          </li>
        ))}
        {state.holidays.map((day) => (
          <li key={day}>
            <b>{day}</b>
            <span>unplanned holiday</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
