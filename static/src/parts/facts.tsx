import type { ComponentChildren } from "preact";
import { formatEstimate } from "../figures/decimal";
import { t } from "../language";
import type { Valuation } from "../wire/objects";

export type Fact = [name: string, value: ComponentChildren];

/** Names and their values. A fact with no value is left out. */
export function Facts({ facts, ...rest }: { facts: Fact[]; class: string }) {
  return (
    <dl class={rest.class}>
      {facts
        .filter(([, value]) => value)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

export function greeksOf({ delta, gamma, vega, theta }: Valuation): Fact[] {
  return [
    [t("Delta"), formatEstimate(delta, 3)],
    [t("Gamma"), formatEstimate(gamma, 4)],
    [t("Vega"), formatEstimate(vega, 3)],
    [t("Theta"), formatEstimate(theta, 3)],
  ];
}
