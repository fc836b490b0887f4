/** The ticket's controls. */

import { useId } from "preact/hooks";
import { counted, formatDecimal, tryDecimal } from "../figures/decimal";
import { stepThrough } from "../figures/ticks";
import { t } from "../language";
import { tryLots } from "../state/draft";
import type { Instrument } from "../wire/objects";

interface FieldProps {
  name: string;
  label: string;
  value: string;
  disabled?: boolean;
  /** It takes the focus when the dealer comes to its panel. */
  entry?: boolean;
  onChange(value: string): void;
}

interface StepperProps extends FieldProps {
  inputMode: "numeric" | "decimal" | "text";
  placeholder?: string;
  /** Shown beside the label. */
  hint?: string;
  stepped(steps: number): string;
}

const STEPS: Record<string, number> = { ArrowUp: 1, ArrowDown: -1 };

function Stepper(props: StepperProps) {
  const { name, label, value, disabled, onChange, stepped } = props;
  const id = useId();
  const field = label.toLowerCase();
  const button = (steps: number) => (
    <button
      type="button"
      tabIndex={-1}
      disabled={disabled}
      aria-label={steps > 0 ? t("Raise %(field)s", { field }) : t("Lower %(field)s", { field })}
      onClick={() => onChange(stepped(steps))}
    >
      {steps > 0 ? "+" : "−"}
    </button>
  );
  return (
    <div class="field" data-off={disabled}>
      <div class="field-head">
        <label for={id}>{label}</label>
        {props.hint && <span>{props.hint}</span>}
      </div>
      <div class="stepper">
        {button(-1)}
        <input
          id={id}
          name={name}
          type="text"
          inputMode={props.inputMode}
          autocomplete="off"
          maxLength={20}
          placeholder={disabled ? "" : props.placeholder}
          value={disabled ? "" : value}
          disabled={disabled}
          data-entry={props.entry}
          onFocus={(event) => event.currentTarget.select()}
          onInput={(event) => onChange(event.currentTarget.value)}
          onKeyDown={(event) => {
            const step = STEPS[event.key];
            if (!step) return;
            event.preventDefault();
            onChange(stepped(event.shiftKey ? step * 10 : step));
          }}
        />
        {button(1)}
      </div>
    </div>
  );
}

/** It steps by `lot`, which for shares is the board lot. An optional one steps down to blank. */
export function LotsField(props: FieldProps & { most?: number; blank?: string; lot?: number }) {
  const { lot = 1, most = Number.POSITIVE_INFINITY } = props;
  const count = tryLots(props.value) ?? 0;
  const stepped = (steps: number) => {
    const from = steps > 0 ? Math.floor(count / lot) : Math.ceil(count / lot);
    const next = Math.min((from + steps) * lot, most);
    if (next > 0) return `${next}`;
    return props.blank ? "" : `${lot}`;
  };
  const lots = count % lot ? t("Lots of %(size)s", { size: lot }) : counted(count / lot, "lot");
  const hint = lot > 1 && count > 0 && !props.disabled ? lots : undefined;
  return (
    <Stepper {...props} inputMode="numeric" placeholder={props.blank} {...{ hint, stepped }} />
  );
}

/** A blank one's first step is to the contract's mark. A `signed` one may be negative. */
export function PriceField(
  props: FieldProps & { instrument: Instrument | undefined; signed?: boolean },
) {
  const { instrument } = props;
  const stepped = (steps: number) => {
    if (!instrument) return props.value;
    const { ticks, mark, decimals, stock } = instrument;
    const price = tryDecimal(props.value);
    if (price === null) return mark;
    const next = stepThrough(price, ticks, steps);
    return formatDecimal(stock && next <= 0n ? stepThrough(0n, ticks, 1) : next, decimals);
  };
  // A phone's keypad for decimals has no minus sign, which a spread's price may need.
  const inputMode = instrument && !instrument.spread && !props.signed ? "decimal" : "text";
  return <Stepper {...props} inputMode={inputMode} stepped={stepped} />;
}

export function DateField({ name, label, value, disabled, onChange }: FieldProps) {
  const id = useId();
  return (
    <div class="field" data-off={disabled}>
      <label for={id}>{label}</label>
      <input
        id={id}
        name={name}
        type="date"
        value={disabled ? "" : value}
        disabled={disabled}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </div>
  );
}

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  values: readonly Value[];
  names?: Partial<Record<Value, string>>;
  allows?(value: Value): boolean;
  onChange(value: Value): void;
}

export function Select<Value extends string>(props: ChoiceProps<Value>) {
  const { label, value, values, names, allows, onChange } = props;
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        onChange={(event) => onChange(event.currentTarget.value as Value)}
      >
        {values.map((option) => (
          <option key={option} value={option} disabled={allows && !allows(option)}>
            {names?.[option] ?? option}
          </option>
        ))}
      </select>
    </div>
  );
}

interface PickerProps {
  label: string;
  value: string;
  choices: [value: string, name: string][];
  onChange(value: string): void;
}

/** A small drop-down list whose value is label enough for the eye. */
export function Picker({ label, value, choices, onChange }: PickerProps) {
  return (
    <select
      class="picker"
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      {choices.map(([choice, name]) => (
        <option key={choice} value={choice}>
          {name}
        </option>
      ))}
    </select>
  );
}

/** Radio buttons drawn as one bar. */
export function Segments<Value extends string>(props: ChoiceProps<Value> & { class: string }) {
  const { label, value, values, names, onChange } = props;
  const group = useId();
  return (
    <div class={`segments ${props.class}`} role="radiogroup" aria-label={label}>
      {values.map((option) => (
        <label key={option} data-value={option}>
          <input
            type="radio"
            name={group}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          <span>{names?.[option] ?? option}</span>
        </label>
      ))}
    </div>
  );
}
