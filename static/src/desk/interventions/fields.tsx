import type { ComponentChildren } from "preact";

export function Field({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is among the children
    <label class="intervention-field">
      <span>{label}</span>
      {children}
    </label>
  );
}

interface Typed {
  label: string;
  name: string;
  placeholder?: string;
  defaultValue?: string;
  min?: number;
  max?: number;
  required?: boolean;
}

export function Whole({ label, ...rest }: Typed) {
  return (
    <Field label={label}>
      <input type="number" min={0} step={1} {...rest} />
    </Field>
  );
}

export function Price({ label, ...rest }: Typed) {
  return (
    <Field label={label}>
      <input type="text" inputMode="decimal" pattern="[0-9]+([.][0-9]+)?" required {...rest} />
    </Field>
  );
}
