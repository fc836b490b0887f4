import type { ComponentChildren } from "preact";
import { type Fact, Facts } from "./facts";

export function CardPart(props: { title: string; facts?: Fact[]; children?: ComponentChildren }) {
  return (
    <div class="card-part">
      <h3>{props.title}</h3>
      {props.facts && <Facts class="card-facts" facts={props.facts} />}
      {props.children}
    </div>
  );
}
