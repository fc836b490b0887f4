import { t } from "../language";

interface Props {
  label: string;
  /** Per cent. Null is beyond measure, as for an account with margin and no equity. */
  used: number | null;
  /** Per cent more that is held but not yet used, which is drawn in stripes. */
  held?: number;
}

const NEARLY_FULL = 80;

/** How full something is, as a bar and as a figure. */
export function Gauge({ label, used, held = 0 }: Props) {
  const total = used === null ? null : used + held;
  const tone = total === null || total > 100 ? "danger" : total >= NEARLY_FULL ? "warning" : "good";
  const text = total === null || total > 999 ? t("Over") : `${total}%`;
  return (
    <span class="gauge" data-tone={tone} role="img" aria-label={`${label}: ${text}`} title={label}>
      <span class="gauge-track">
        <span class="gauge-used" style={{ width: `${Math.min(used ?? 100, 100)}%` }} />
        <span class="gauge-held" style={{ width: `${Math.min(held, 100)}%` }} />
      </span>
      <b>{text}</b>
    </span>
  );
}
