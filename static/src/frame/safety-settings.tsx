import { useId, useState } from "preact/hooks";
import { t } from "../language";
import { tryLots } from "../state/draft";
import { changeSettings, settings, USUAL } from "../state/settings";
import { play, type Sound } from "../state/sounds";

const SOUNDS: [Sound, string][] = [
  ["fillSound", t("Fills")],
  ["rejectionSound", t("Rejections")],
  ["alertSound", t("Price alerts")],
  ["callSound", t("Margin calls")],
  ["newsSound", t("News and tasks")],
];

export function SafetySettings() {
  return (
    <>
      <div class="settings-body">
        <div class="safety-settings">
          <h3>{t("Warn me before an order")}</h3>
          <Limit name="lots" label={t("Lots of a future or an option, more than")} />
          <Limit name="shares" label={t("Shares, more than")} />
          <Limit name="ticks" label={t("Ticks through the market, more than")} />
          <p>
            {t(
              "0 turns a warning off. An order on stale prices always warns, and cancelling never does.",
            )}
          </p>
          <Switch name="confirm" label={t("Confirm every order and amendment")} />
          <h3>{t("If my connection drops")}</h3>
          <Switch name="cancelOnDisconnect" label={t("Cancel the day orders entered through it")} />
          <p>{t("Reloading or closing this window drops it too.")}</p>
          <h3>{t("Play a sound for")}</h3>
          {SOUNDS.map(([name, label]) => (
            <Switch key={name} name={name} label={label} onTurnedOn={() => play(name)} />
          ))}
        </div>
      </div>
      <div class="settings-foot">
        <p>{t("Changes take effect at once, and follow you to any machine.")}</p>
        <button type="button" class="quiet" onClick={() => changeSettings(USUAL)}>
          {t("Reset these")}
        </button>
      </div>
    </>
  );
}

function Limit({ name, label }: { name: "lots" | "shares" | "ticks"; label: string }) {
  const id = useId();
  const [typed, setTyped] = useState<string | null>(null);
  const wrong = typed !== null && tryLots(typed) === null;
  return (
    <div class="setting">
      <label for={id}>{label}</label>
      {wrong && <span role="alert">{t("Give a whole number")}</span>}
      <input
        id={id}
        type="text"
        inputMode="numeric"
        autocomplete="off"
        maxLength={9}
        aria-invalid={wrong}
        value={typed ?? settings.value[name]}
        onInput={({ currentTarget: { value } }) => {
          setTyped(value);
          const most = tryLots(value);
          if (most !== null) changeSettings({ [name]: most });
        }}
        onBlur={() => setTyped(null)}
      />
    </div>
  );
}

function Switch(props: {
  name: Sound | "confirm" | "cancelOnDisconnect";
  label: string;
  onTurnedOn?(): void;
}) {
  return (
    <label class="setting">
      {props.label}
      <input
        type="checkbox"
        checked={settings.value[props.name]}
        onChange={({ currentTarget: { checked } }) => {
          changeSettings({ [props.name]: checked });
          if (checked) props.onTurnedOn?.();
        }}
      />
    </label>
  );
}
