/** What the rule says of a request, and where the trade lies against its range. */

import { Facts } from "../../parts/facts";
import { t } from "../language";
import type { Advice, Ruling } from "../shapes";

export const RULINGS: Record<Ruling, string> = {
  approve: t("Approve"),
  refuse: t("Refuse"),
  stand: t("Let it stand"),
  adjust: t("Adjust"),
  cancel: t("Cancel the trade"),
};

interface Props {
  title: string;
  advice: Advice;
  /** The trade's own price. */
  traded?: string | undefined;
}

export function AdviceCard({ title, advice, traded }: Props) {
  const { ruling, low, high } = advice;
  return (
    <section class="desk-advice" aria-label={title}>
      <h4>
        <span class="faint">{title}</span> {ruling ? RULINGS[ruling] : t("It is for you to judge")}
      </h4>
      <p>{advice.text}</p>
      {advice.fair_value && (
        <Facts
          class="desk-figures"
          facts={[
            [t("Traded at"), traded],
            [t("Fair value"), advice.fair_value],
            [t("Range"), low && high && `${low} – ${high}`],
            [t("Adjusted price"), advice.price],
          ]}
        />
      )}
      {traded && low && high && advice.fair_value && (
        <Scale marks={[low, high, advice.fair_value, traded].map(Number)} />
      )}
    </section>
  );
}

function Scale({ marks }: { marks: number[] }) {
  const [least, most] = [Math.min(...marks), Math.max(...marks)];
  const [low = 0, high = 0, fair = 0, traded = 0] = marks.map(
    (price) => 8 + (84 * (price - least)) / (most - least || 1),
  );
  return (
    <div class="desk-scale" aria-hidden="true">
      <span class="range" style={{ left: `${low}%`, width: `${high - low}%` }} />
      <span class="fair" style={{ left: `${fair}%` }} data-name={t("Fair value")} />
      <span
        class="traded"
        style={{ left: `${traded}%` }}
        data-name={t("Trade")}
        data-outside={traded < low || traded > high}
      />
    </div>
  );
}
