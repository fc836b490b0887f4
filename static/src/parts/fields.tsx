/** The ticket's controls. */

import { useId } from "preact/hooks";
import { decimal, formatDecimal, stepByTick, tryDecimal } from "../figures/decimal";
import { type Field, tryLots } from "../state/draft";
import type { Instrument } from "../wire/objects";

interface FieldProps {
  name: Field;
  label: string;
  value: string;
  disabled?: boolean;
  onChange(value: string): void;
}

interface StepperProps extends FieldProps {
  inputMode: "numeric" | "decimal";
  placeholder?: string;
  stepped(steps: number): string;
}

const STEPS: Record<string, number> = { ArrowUp: 1, ArrowDown: -1 };

function Stepper(props: StepperProps) {
  const { name, label, value, disabled, onChange, stepped } = props;
  const id = useId();
  const button = (steps: number) => (
    <button
      type="button"
      tabIndex={-1}
      disabled={disabled}
      aria-label={`${steps > 0 ? "Raise" : "Lower"} ${label.toLowerCase()}`}
      onClick={() => onChange(stepped(steps))}
    >
      {steps > 0 ? "+" : "−"}
    </button>
  );
  return (
    <div class="field" data-off={disabled}>
      <label for={id}>{label}</label>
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
          data-entry={name === "quantity" || undefined}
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

/** An optional one steps down to blank. */
export function LotsField(props: FieldProps & { most: number; blank?: string }) {
  const stepped = (steps: number) => {
    const lots = Math.min((tryLots(props.value) ?? 0) + steps, props.most);
    if (lots > 0) return `${lots}`;
    return props.blank ? "" : "1";
  };
  return <Stepper {...props} inputMode="numeric" placeholder={props.blank} stepped={stepped} />;
}

/** A blank one's first step is to the contract's mark. */
export function PriceField(props: FieldProps & { instrument: Instrument }) {
  const { tick, mark, decimals } = props.instrument;
  const stepped = (steps: number) => {
    const price = tryDecimal(props.value);
    if (price === null) return mark;
    return formatDecimal(stepByTick(price, decimal(tick), steps), decimals);
  };
  return <Stepper {...props} inputMode="decimal" stepped={stepped} />;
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
  names?: Record<Value, string>;
  allows?(value: Value): boolean;
  onChange(value: Value): void;
}

export function Select<Value extends string>(props: ChoiceProps<Value> & { wide?: boolean }) {
  const { label, value, values, names, allows, onChange } = props;
  const id = useId();
  return (
    <div class={props.wide ? "field wide" : "field"}>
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
