import { isCall, PHASES, type ShownPhase } from "../figures/terms";

export function PhaseBadge({ phase }: { phase: ShownPhase }) {
  const { name, meaning } = PHASES[phase];
  return (
    <span class="phase" data-kind={isCall(phase) ? "call" : phase} title={meaning}>
      {name}
    </span>
  );
}
