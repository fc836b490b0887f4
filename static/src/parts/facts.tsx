import type { ComponentChildren } from "preact";
import { formatEstimate } from "../figures/decimal";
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
    ["Delta", formatEstimate(delta, 3)],
    ["Gamma", formatEstimate(gamma, 4)],
    ["Vega", formatEstimate(vega, 3)],
    ["Theta", formatEstimate(theta, 3)],
  ];
}
