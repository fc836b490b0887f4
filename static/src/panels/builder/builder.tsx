import { useEffect, useLayoutEffect } from "preact/hooks";
import { decimal, formatDecimal, roundTo, tryDecimal } from "../../figures/decimal";
import { payoffOf } from "../../figures/payoff";
import { describeLegs } from "../../figures/symbols";
import { closeBuilder } from "../../frame/navigation";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Facts, greeksOf } from "../../parts/facts";
import { IconButton } from "../../parts/icon";
import { Empty, Panel } from "../../parts/panel";
import type { Preview, Product } from "../../wire/objects";
import { Dealing } from "./dealing";
import { Legs } from "./legs";
import { NamedStrategy } from "./named";
import { PayoffDiagram } from "./payoff";

/** Its value moves with the future and the clock. */
const REFRESH_MS = 2000;

export function StrategyBuilder() {
  const { builder, catalogue, connection } = useDesk();
  const live = connection.status.value === "live";
  useLayoutEffect(() => builder.refresh(), [builder.spread.value, live]);
  useEffect(() => {
    const timer = setInterval(() => builder.refresh(), REFRESH_MS);
    return () => clearInterval(timer);
  }, [builder]);

  const preview = builder.preview.value;
  const product = catalogue.product(preview?.product);
  const started = builder.legs.value.length > 0;
  const tools = (
    <>
      <NamedStrategy />
      <button type="button" class="quiet" onClick={() => builder.load([])}>
        {t("Clear")}
      </button>
      <IconButton icon="close" label={t("Close the builder")} onClick={closeBuilder} />
    </>
  );
  const name = preview && (
    <span
      class="strategy-name"
      role="status"
      aria-label={t("Strategy")}
      title={describeLegs(preview.terms)}
    >
      <b>{preview.terms.name}</b> {preview.symbol ?? t("not listed yet")}
    </span>
  );
  return (
    <Panel
      name="builder"
      title={t("Strategy builder")}
      fresh={live}
      tools={
        <>
          {name}
          {tools}
        </>
      }
    >
      <div class="builder">
        <Legs />
        {preview && product ? (
          <Worth preview={preview} product={product} />
        ) : (
          <Empty title={started ? t("Not a strategy yet") : t("No legs yet")}>
            {started
              ? builder.problem.value
              : t(
                  "In the chain, click an offer to buy a leg or a bid to sell one. Or choose a named strategy.",
                )}
          </Empty>
        )}
      </div>
    </Panel>
  );
}

function Worth({ preview, product }: { preview: Preview; product: Product }) {
  const { builder } = useDesk();
  const { valuation } = preview;
  const fair = roundTo(decimal(valuation.fair_value), decimal(product.tick));
  const price = tryDecimal(builder.price.value) ?? fair;
  const payoff = payoffOf(preview, builder.side.value, price, decimal(product.point_value));
  return (
    <>
      <div class="builder-worth">
        <Facts
          class="stats"
          facts={[[t("Fair value"), valuation.fair_value], ...greeksOf(valuation)]}
        />
        {payoff && <PayoffDiagram payoff={payoff} preview={preview} product={product} />}
      </div>
      <Dealing preview={preview} fair={formatDecimal(fair, product.decimals)} />
    </>
  );
}
