import { useEffect, useState } from "preact/hooks";
import { decimal } from "../../figures/decimal";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { describePattern, legsOf } from "../../state/patterns";
import type { Strategy } from "../../wire/objects";

/** Lays one of the exchange's strategies around the money, from the chain's month. */
export function NamedStrategy() {
  const { namedStrategies, connection, board, builder, instruments, messages } = useDesk();
  const [table, setTable] = useState<Strategy[] | null>([]);
  const [laid, setLaid] = useState({ key: "", legs: builder.legs.peek() });
  useEffect(() => {
    namedStrategies().then(setTable, () => setTable(null));
  }, [connection.status.value]);

  const choices = (table ?? []).flatMap((strategy) =>
    strategy.patterns.map((pattern, at) => ({ key: `${strategy.code}${at}`, strategy, pattern })),
  );

  function lay(key: string) {
    const [choice, shown] = [choices.find((one) => one.key === key), board.chain.peek()];
    if (!choice || !shown) return;
    const { product, month } = shown;
    const future = instruments.get(month.symbol.replace(product.code, product.underlying ?? ""));
    const price = decimal(future?.mark ?? month.strikes[month.strikes.length >> 1] ?? "0");
    const legs = legsOf(choice.strategy, choice.pattern, product.months, month, price);
    if (legs) builder.load(legs);
    setLaid({ key: legs ? key : "", legs: builder.legs.peek() });
    if (legs) return;
    const detail = t("%(product)s does not list the months or strikes that it needs.", {
      product: product.code,
    });
    messages.say({
      tone: "warning",
      title: t("Not built: %(name)s", { name: choice.strategy.name }),
      detail,
    });
  }

  return (
    <select
      class="picker named"
      aria-label={t("Named strategy")}
      data-entry
      value={laid.legs === builder.legs.value ? laid.key : ""}
      onChange={(event) => lay(event.currentTarget.value)}
    >
      <option value="">{table ? t("Named strategy…") : t("Names could not be loaded")}</option>
      {choices.map(({ key, strategy, pattern }) => (
        <option key={key} value={key}>
          {strategy.name}: {describePattern(pattern)}
        </option>
      ))}
    </select>
  );
}
