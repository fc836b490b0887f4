import { useLayoutEffect, useState } from "preact/hooks";
import { formatLots } from "../../figures/decimal";
import { VALIDITIES } from "../../figures/terms";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { takenAs, tryLots } from "../../state/draft";
import { featureOf } from "../../state/features";
import { Quantities } from "../../state/quantity";
import type { Validity } from "../../wire/objects";
import type { LadderModel } from "./model";
import type { Mode } from "./requests";
import { areTicks, changeSettings, MOST_TICKS, settings } from "./settings";
import { brief } from "./words";

export const MODES: Record<Mode, { name: string; help: string }> = {
  limit: {
    name: t("Limit"),
    help: globalThis.matchMedia?.("(pointer: coarse)").matches
      ? t("Tap under Bids to buy, or under Offers to sell. Hold an order to drag it.")
      : t("Click under Bids to buy, or under Offers to sell. With Shift it is a stop."),
  },
  stop: {
    name: t("Stop"),
    help: t("Click under Bids above the market for a buy stop, or under Offers below it to sell."),
  },
  bracket: {
    name: t("Bracket"),
    help: t(
      "Click to enter. As it fills, the broker works a target and a stop, T and S ticks away.",
    ),
  },
  trail: {
    name: t("Trail"),
    help: t(
      "Click where the stop starts. The broker keeps it that far behind the best price since.",
    ),
  },
};

/** GTD needs a date, which is the ticket's to ask for. */
const OFFERED: Validity[] = ["day", "gtc", "fak", "fok"];

export function Controls({ model }: { model: LadderModel }) {
  const { symbol } = model;
  const quantities = featureOf(useDesk(), Quantities);
  const [quantity, mode] = [quantities.of(symbol), model.mode.value];
  const { entry, stock } = model.instrument.value;
  const taken = takenAs("limit", entry)?.validities ?? OFFERED;
  const ticks = (name: "target" | "stop", label: string, letter: string) => (
    <Count
      {...{ model, label, letter }}
      value={settings.value[name]}
      rule={t("A whole number of ticks, from 1 to %(most)s", { most: MOST_TICKS })}
      disabled={mode !== "bracket"}
      takes={areTicks}
      set={(count) => changeSettings({ [name]: count })}
    />
  );
  return (
    <div class="ladder-controls">
      <div class="ladder-line">
        <Count
          model={model}
          label={stock ? t("Shares for each click") : t("Lots for each click")}
          letter={t("Qty")}
          rule={t("A whole number, from 1")}
          value={quantity}
          step={quantities.lotOf(symbol)}
          takes={(count) => count > 0}
          set={(count) => quantities.set(symbol, count)}
        />
        <fieldset class="ladder-choices ladder-presets" aria-label={t("Presets")}>
          {quantities.presets(symbol).map((preset, at) => (
            <button
              key={at}
              type="button"
              title={formatLots(preset)}
              aria-pressed={preset === quantity}
              onClick={() => quantities.set(symbol, preset)}
            >
              {brief(preset)}
            </button>
          ))}
        </fieldset>
        <select
          aria-label={t("Validity of each click")}
          value={model.validity.value}
          onChange={({ currentTarget }) => {
            model.validity.value = currentTarget.value as Validity;
          }}
        >
          {OFFERED.map((validity) => (
            <option key={validity} value={validity} disabled={!taken.includes(validity)}>
              {VALIDITIES[validity]}
            </option>
          ))}
        </select>
      </div>
      <div class="ladder-line">
        <fieldset class="ladder-choices ladder-modes" aria-label={t("What a click places")}>
          {(Object.keys(MODES) as Mode[]).map((each) => (
            <button
              key={each}
              type="button"
              title={MODES[each].help}
              aria-pressed={each === mode}
              onClick={() => {
                model.mode.value = each;
              }}
            >
              {MODES[each].name}
            </button>
          ))}
        </fieldset>
        {ticks("target", t("Target, in ticks"), t("T"))}
        {ticks("stop", t("Stop, in ticks"), t("S"))}
      </div>
    </div>
  );
}

interface CountProps {
  model: LadderModel;
  label: string;
  rule: string;
  letter: string;
  value: number;
  step?: number;
  disabled?: boolean;
  takes(count: number): boolean;
  set(count: number): void;
}

const STEPS: Record<string, number> = { ArrowUp: 1, ArrowDown: -1 };

/** While it holds anything else the ladder places nothing, lest it deal an unseen number. */
function Count(props: CountProps) {
  const { model, label, letter, value, step = 1, disabled, takes, set } = props;
  const [text, setText] = useState(`${value}`);
  useLayoutEffect(() => setText(`${value}`), [value, disabled]);
  const wrong = !takes(tryLots(text) ?? 0);
  useLayoutEffect(() => {
    if (wrong) model.mistyped.add(label);
    return () => void model.mistyped.delete(label);
  }, [model, label, wrong]);
  const enter = (typed: string) => {
    const count = tryLots(typed) ?? 0;
    setText(typed);
    if (takes(count)) set(count);
  };
  return (
    <label class={props.step ? "ladder-count ladder-quantity" : "ladder-count"}>
      {letter}
      <input
        type="text"
        inputMode="numeric"
        autocomplete="off"
        maxLength={9}
        aria-label={label}
        aria-invalid={wrong}
        title={wrong ? props.rule : label}
        value={text}
        disabled={disabled}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onInput={({ currentTarget }) => enter(currentTarget.value)}
        onKeyDown={(event) => {
          const way = STEPS[event.key];
          if (!way) return;
          event.preventDefault();
          event.stopPropagation();
          if (takes(value + way * step)) enter(`${value + way * step}`);
        }}
      />
    </label>
  );
}
