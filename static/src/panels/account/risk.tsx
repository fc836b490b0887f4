import { useState } from "preact/hooks";
import { amount, money } from "../../figures/clearing";
import { decimal, formatEstimate, formatLots } from "../../figures/decimal";
import { currencySign } from "../../figures/terms";
import { t } from "../../language";
import { CardPart } from "../../parts/card-part";
import type { Fact } from "../../parts/facts";
import { NONE } from "../../parts/figure";
import { Gauge } from "../../parts/gauge";
import { Empty } from "../../parts/panel";
import { Sheet } from "../../parts/sheet";
import type { Risk } from "../../wire/objects";
import { ScenarioChart, ScenarioTable } from "./scenarios";

export function RiskView({ risk }: { risk: Risk[] }) {
  const [chosen, choose] = useState("");
  const scanned = risk.filter(({ scenarios }) => scenarios.length);
  const shown = scanned.find(({ product }) => product === chosen) ?? scanned[0];
  if (risk.length === 0) {
    return (
      <Empty title={t("Nothing is margined")}>
        {t("Hold a future or an option, and its Greeks, margin and 16 scenarios show here.")}
      </Empty>
    );
  }
  return (
    <Sheet label={t("The account's risk")}>
      <div class="card risk">
        <div>
          <table class="greeks" aria-label={t("Greeks by product")}>
            <thead>
              <tr>
                <th class="text">{t("Product")}</th>
                <th title={t("Lots of the future")}>{t("Delta")}</th>
                <th class="from-s" title={t("Lots gained for each point that the future rises")}>
                  {t("Gamma")}
                </th>
                <th title={t("Money for one point of volatility")}>{t("Vega")}</th>
                <th title={t("Money for one day")}>{t("Theta")}</th>
                <th>{t("Margin")}</th>
              </tr>
            </thead>
            <tbody>
              {risk.map((each, at) => (
                <Greeks key={at} risk={each} chosen={each === shown} onChoose={choose} />
              ))}
            </tbody>
          </table>
          {shown && <Working risk={shown} />}
        </div>
        {shown && (
          <>
            <div>
              <ScenarioChart risk={shown} />
              <Limits risk={shown} />
            </div>
            <ScenarioTable risk={shown} />
          </>
        )}
      </div>
    </Sheet>
  );
}

function Greeks(props: { risk: Risk; chosen: boolean; onChoose(product: string): void }) {
  const { product, currency, delta, gamma, vega, theta, margin, scenarios } = props.risk;
  const scanned = scenarios.length > 0;
  return (
    <tr data-chosen={props.chosen}>
      <th scope="row" class="text" colSpan={scanned ? 1 : 2}>
        {scanned ? (
          <button
            type="button"
            class="symbol"
            aria-pressed={props.chosen}
            onClick={() => props.onChoose(product)}
          >
            {product}
          </button>
        ) : (
          product.replace(/^STOCKS$/, t("Short shares"))
        )}
      </th>
      {scanned && <td>{formatEstimate(delta, 2)}</td>}
      <td class="from-s">{scanned && formatEstimate(gamma, 4)}</td>
      <td>{scanned && amount(vega)}</td>
      <td>{scanned && amount(theta)}</td>
      <td class="strong">{currency === "MYR" ? amount(margin) : money(margin, currency)}</td>
    </tr>
  );
}

function Working({ risk }: { risk: Risk }) {
  const value = decimal(risk.option_value);
  const facts: Fact[] = [
    [t("Scan risk"), amount(risk.scan_risk)],
    [t("Plus spread charge"), amount(risk.spread_charge)],
    [t("Plus spot-month charge"), amount(risk.spot_charge)],
    [
      t("At least, for short options"),
      decimal(risk.short_minimum) ? amount(risk.short_minimum) : NONE,
    ],
    [
      value < 0n ? t("Plus short options' value") : t("Less long options' value"),
      amount(risk.option_value.replace("-", "")),
    ],
    [t("Margin"), <b key="margin">{amount(risk.margin)}</b>],
  ];
  return (
    <CardPart
      title={t("%(product)s margin, %(currency)s", {
        product: risk.product,
        currency: currencySign(risk.currency),
      })}
      facts={facts}
    >
      {value > 0n && !decimal(risk.margin) && (
        <p>{t("Margin is never below zero, and a buyer of options pays only the premium.")}</p>
      )}
    </CardPart>
  );
}

function against(net: number, limit: number): string {
  const use = {
    net: formatEstimate(Math.abs(net), Number.isInteger(net) ? 0 : 1),
    limit: formatLots(limit),
  };
  return net < 0 ? t("%(net)s short of %(limit)s", use) : t("%(net)s long of %(limit)s", use);
}

function Limits({ risk: { limits } }: { risk: Risk }) {
  return (
    <CardPart title={t("Position limits, all your accounts")}>
      {limits.length === 0 && <p>{t("Nothing counts against a limit.")}</p>}
      {limits.map(({ covers, net, limit }) => (
        <div key={covers} class="limit-use">
          <span>
            {against(net, limit)}
            <small>{t("In %(months)s", { months: covers })}</small>
          </span>
          <Gauge
            label={t("Limit used")}
            used={limit ? Math.ceil((100 * Math.abs(net)) / limit) : null}
          />
        </div>
      ))}
    </CardPart>
  );
}
