import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Modal } from "../../parts/modal";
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

  const save = (event: Event & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    const fields = new FormData(event.currentTarget);
    quantities.setCounts(unit, fields.getAll("preset").map(Number));
    changeSettings({ confirm: fields.has("confirm"), trailing: fields.has("trailing") });
    close();
  };
  return (
    <Modal class="ladder-settings" label={t("Ladder settings")} onClose={close}>
      <form onSubmit={save}>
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
          <button type="button" class="quiet" onClick={close}>
            {t("Cancel")}
          </button>
          <button type="submit" class="quiet">
            {t("Save")}
          </button>
        </footer>
      </form>
    </Modal>
  );
}
