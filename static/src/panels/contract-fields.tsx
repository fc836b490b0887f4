import { useId, useMemo } from "preact/hooks";
import { isFuture } from "../figures/symbols";
import { useDesk } from "../parts/desk-context";
import { Select } from "../parts/fields";

/** The ticket's contract and account. The list has every future, and any other once chosen. */
export function ContractFields() {
  const { ticket, instruments, catalogue, blotter, account, chosenAccount } = useDesk();
  const id = useId();
  const symbol = ticket.symbol.value;
  const months = instruments.months.value;
  const futures = useMemo(
    () =>
      [...months].map(([code, symbols]) => (
        <optgroup key={code} label={code}>
          {symbols.map((future) => (
            <option key={future} value={future}>
              {future}
            </option>
          ))}
        </optgroup>
      )),
    [months],
  );
  const terms = catalogue.entry(symbol)?.terms;
  return (
    <>
      <div class={blotter.several.value ? "field" : "field wide"}>
        <div class="field-head">
          <label for={id}>Contract</label>
          <span title={terms}>{terms}</span>
        </div>
        <select
          id={id}
          value={symbol}
          onChange={(event) => ticket.choose(event.currentTarget.value)}
        >
          {!isFuture(symbol) && <option value={symbol}>{symbol}</option>}
          {futures}
        </select>
      </div>
      {blotter.several.value && (
        <Select
          label="Account"
          value={account.value ?? ""}
          values={blotter.accounts.value}
          onChange={(name) => {
            chosenAccount.value = name;
          }}
        />
      )}
    </>
  );
}
