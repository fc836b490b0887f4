import { isCall, PHASES } from "../figures/terms";
import type { Phase } from "../wire/objects";

export function PhaseBadge({ phase }: { phase: Phase }) {
  const { name, meaning } = PHASES[phase];
  return (
    <span class="phase" data-kind={isCall(phase) ? "call" : phase} title={meaning}>
      {name}
    </span>
  );
}
