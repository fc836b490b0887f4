import { capsOf } from "../state/chords";
import "../styles/terminal/keys.css";

export function Keycaps({ chord }: { chord: string | undefined }) {
  return (
    <span class="keycaps">{chord && capsOf(chord).map((cap) => <kbd key={cap}>{cap}</kbd>)}</span>
  );
}
