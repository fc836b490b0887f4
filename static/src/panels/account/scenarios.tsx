import { money } from "../../figures/clearing";
import { decimal, formatDecimal, roundTo } from "../../figures/decimal";
import { currencySign } from "../../figures/terms";
import { t } from "../../language";
import { Gain } from "../../parts/figure";
import type { Risk, RiskScenario } from "../../wire/objects";

const HUNDREDTH = 100n;

/** The profit in each scenario, by the move in price. A loss hangs below the line. */
export function ScenarioChart({ risk: { scenarios, currency, product } }: { risk: Risk }) {
  const losses = scenarios.map(({ loss }) => Number(loss));
  const [gain, loss] = [Math.max(0, ...losses.map((each) => -each)), Math.max(0, ...losses)];
  const share = (size: number) => `${(100 * size) / (gain + loss || 1)}%`;
  const steps = [...new Set(scenarios.map(({ thirds }) => thirds))].sort((a, b) => a - b);
  const worst = scenarios.find((each) => each.worst);
  const verdict = worst
    ? t("Worst: a loss of %(loss)s. %(scenario)s.", {
        loss: money(worst.loss, currency),
        scenario: worst.text,
      })
    : t("No scenario makes a loss.");
  const bar = (scenario: RiskScenario) => {
    const size = Number(scenario.loss);
    const outcome = {
      scenario: scenario.text,
      amount: money(scenario.loss.replace("-", ""), currency),
    };
    return (
      <span
        key={scenario.number}
        class={`scenario ${size > 0 ? "down" : "up"}`}
        data-volatility={Math.sign(Number(scenario.volatility_move))}
        data-worst={scenario.worst}
        title={
          size > 0
            ? t("%(scenario)s: loses %(amount)s", outcome)
            : t("%(scenario)s: gains %(amount)s", outcome)
        }
        style={{ top: share(gain + Math.min(size, 0)), height: share(Math.abs(size)) }}
      >
        {scenario.worst && <b>▲ {t("Worst")}</b>}
      </span>
    );
  };
  return (
    <div class="card-part scenarios">
      <h3>{t("%(product)s in the 16 scenarios", { product })}</h3>
      <p class="scenario-verdict">{verdict}</p>
      <div
        class="scenario-chart"
        role="img"
        aria-label={t("Profit in 16 scenarios. %(verdict)s", { verdict })}
      >
        {steps.map((step) => {
          const alike = scenarios.filter(({ thirds }) => thirds === step);
          return (
            <div key={step}>
              <div class="scenario-bars" style={{ "--zero": share(gain) }}>
                {alike.map(bar)}
              </div>
              {alike[0] && signedMove(alike[0])}
            </div>
          );
        })}
      </div>
      <p class="scenario-key">
        <span>{t("Price move")}</span>
        <span data-volatility="1">{t("Volatility up")}</span>
        <span data-volatility="-1">{t("Down")}</span>
        <span data-volatility="0">{t("Extreme, at 35%")}</span>
      </p>
    </div>
  );
}

export function ScenarioTable({ risk }: { risk: Risk }) {
  return (
    <details class="scenario-table">
      <summary>{t("The 16 scenarios in figures")}</summary>
      <table aria-label={t("Scenarios")}>
        <thead>
          <tr>
            <th class="text">{t("Scenario")}</th>
            <th>{t("Move")}</th>
            <th>{t("Profit, %(currency)s", { currency: currencySign(risk.currency) })}</th>
          </tr>
        </thead>
        <tbody>
          {risk.scenarios.map((scenario) => (
            <tr key={scenario.number} data-chosen={scenario.worst}>
              <th scope="row" class="text wraps">
                {scenario.number}. {scenario.text}{" "}
                {scenario.worst && <span class="tag">{t("Worst")}</span>}
              </th>
              <td>{signedMove(scenario)}</td>
              <td>
                <Gain amount={-decimal(scenario.loss)} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}

/** To about three figures. */
function signedMove({ price_move: text }: RiskScenario): string {
  const size = decimal(text.replace("-", ""));
  const unit = HUNDREDTH * (size >= decimal("100") ? 100n : size >= decimal("10") ? 10n : 1n);
  return `${text.startsWith("-") ? "−" : size ? "+" : ""}${formatDecimal(roundTo(size, unit), 0)}`;
}
