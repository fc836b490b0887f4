/** How a scope stands now, and all that the operator has in force. */

import { t } from "../language";
import type { Scope, State } from "./shapes";

const clock = (time: string) => time.slice(11, 16);

function measuresOn(scope: Scope): string[] {
  const { stop, band_times: band } = scope;
  const found = [
    stop &&
      (stop.until
        ? t("%(phase)s until %(time)s", { phase: stop.phase, time: clock(stop.until) })
        : t("%(phase)s since %(time)s", { phase: stop.phase, time: clock(stop.since) })),
    band === 0 && t("band suspended"),
    band !== null && band > 1 && t("band ×%(band)s", { band }),
    scope.limits_changed && t("limits changed"),
    !!scope.extended_minutes && t("%(count)s min longer", { count: scope.extended_minutes }),
  ];
  return found.filter((each) => typeof each === "string");
}

export function Standing({ scope }: { scope: Scope }) {
  const limits = scope.lower_limit
    ? t("%(low)s to %(high)s", { low: scope.lower_limit, high: scope.upper_limit ?? "" })
    : t("None");
  const facts = {
    [t("Phase")]: scope.phases.join(", "),
    [t("Orders")]: scope.orders.toLocaleString("en"),
    [t("Ends")]: scope.ends_at && clock(scope.ends_at),
    [t("Reference")]: scope.reference,
    [t("Last")]: scope.last,
    [t("Limits")]: scope.kind === "contract" && limits,
    [t("In force")]: measuresOn(scope).join(", "),
    [t("Why")]: scope.stop?.reason,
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
  // Stops come first, since new limits for every stock would push them out of sight.
  const touched = state.scopes
    .filter((each) => measuresOn(each).length > 0)
    .sort((a, b) => Number(!a.stop) - Number(!b.stop));
  return (
    <section class="intervention-in-force" aria-label={t("In force")}>
      <h3>{t("In force")}</h3>
      {touched.length + state.holidays.length === 0 && (
        <p>{t("Nothing: the usual rules apply.")}</p>
      )}
      <ul>
        {state.holidays.map((day) => (
          <li key={day}>
            <b>{day}</b>
            <span>{t("unplanned holiday")}</span>
          </li>
        ))}
        {touched.map((scope) => (
          <li key={scope.name}>
            <button type="button" onClick={() => onPick(scope.name)}>
              {scope.kind === "venue" ? scope.title : scope.name}
            </button>
            <span>{measuresOn(scope).join(", ")}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
