import { useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import type { Unit } from "../../state/contracts";
import { featureOf } from "../../state/features";
import { MOST_IN_PRESET, Quantities } from "../../state/quantity";
import { changeSettings, settings } from "./settings";

const PRESETS_IN: Record<Unit, string> = {
  lots: t("Presets for futures and options, in lots"),
  "board lots": t("Presets for stocks, in board lots"),
  "odd shares": t("Presets for odd lots, in shares"),
};

export function SettingsDialog({ symbol, close }: { symbol: string; close(): void }) {
  const desk = useDesk();
  const [quantities, unit] = [featureOf(desk, Quantities), desk.contracts.unitOf(symbol)];
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);

  const save = (form: HTMLFormElement) => {
    const fields = new FormData(form);
    quantities.setCounts(unit, fields.getAll("preset").map(Number));
    changeSettings({ confirm: fields.has("confirm"), trailing: fields.has("trailing") });
  };
  return (
    <dialog
      ref={dialog}
      class="ladder-settings"
      aria-label={t("Ladder settings")}
      onClose={close}
      // No dealing key may act from behind it.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <form method="dialog" onSubmit={({ currentTarget }) => save(currentTarget)}>
        <h2>{t("Ladder settings")}</h2>
        <fieldset>
          <legend>{PRESETS_IN[unit]}</legend>
          {quantities.counts(unit).map((count, at) => (
            <input
              key={at}
              class="ladder-preset"
              name="preset"
              type="number"
              required
              min={1}
              max={MOST_IN_PRESET}
              aria-label={t("Preset %(number)s", { number: at + 1 })}
              defaultValue={count}
            />
          ))}
        </fieldset>
        <label>
          <input type="checkbox" name="confirm" defaultChecked={settings.value.confirm} />
          {t("Confirm each order and amendment")}
        </label>
        <label>
          <input type="checkbox" name="trailing" defaultChecked={settings.value.trailing} />
          {t("A bracket's stop trails the market")}
        </label>
        <footer>
          <button type="button" class="quiet" onClick={() => dialog.current?.close()}>
            {t("Cancel")}
          </button>
          <button type="submit" class="quiet">
            {t("Save")}
          </button>
        </footer>
      </form>
    </dialog>
  );
}
