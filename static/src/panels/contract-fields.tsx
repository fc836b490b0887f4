import { useId, useMemo } from "preact/hooks";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { Select } from "../parts/fields";
import { accountNames } from "../state/briefing";

/** More than a list can offer, which leaves them to the board and to search. */
const MOST_STOCKS = 100;

/** The ticket's contract and account. The list has every future and a few stocks, and any other once chosen. */
export function ContractFields() {
  const { ticket, instruments, stocks, catalogue, blotter, account, chosenAccount } = useDesk();
  const id = useId();
  const symbol = ticket.symbol.value;
  const months = instruments.months.value;
  const names = stocks.names.value;
  const groups = useMemo(() => {
    const few = names.length > 0 && names.length <= MOST_STOCKS;
    return few ? new Map([...months, [t("Stocks"), names.map((one) => one.symbol)]]) : months;
  }, [months, names]);
  const options = useMemo(
    () =>
      [...groups].map(([code, symbols]) => (
        <optgroup key={code} label={code}>
          {symbols.map((one) => (
            <option key={one} value={one}>
              {one}
            </option>
          ))}
        </optgroup>
      )),
    [groups],
  );
  const listed = [...groups.values()].some((symbols) => symbols.includes(symbol));
  const terms = catalogue.entry(symbol)?.[stocks.has(symbol) ? "name" : "terms"];
  return (
    <>
      <div class={blotter.several.value ? "field" : "field wide"}>
        <div class="field-head">
          <label for={id}>{t("Contract")}</label>
          <span title={terms}>{terms}</span>
        </div>
        <select
          id={id}
          value={symbol}
          onChange={(event) => ticket.choose(event.currentTarget.value)}
        >
          {!listed && <option value={symbol}>{symbol}</option>}
          {options}
        </select>
      </div>
      {blotter.several.value && (
        <Select
          label={t("Account")}
          value={account.value ?? ""}
          values={blotter.accounts.value}
          names={accountNames(blotter.accounts.value)}
          onChange={(name) => {
            chosenAccount.value = name;
          }}
        />
      )}
    </>
  );
}
