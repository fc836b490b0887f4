/** Which product or month each of the board's views is on. They follow the chosen contract. */

import { computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals";
import type { Catalogue } from "./catalogue";
import type { Entry } from "./search";

export const FRONT_MONTHS = "front";

export class Board {
  /** A future's code, or `FRONT_MONTHS`. */
  readonly quoted = signal(FRONT_MONTHS);
  readonly askedMatrix = signal("");
  /** An option month, or an option's code for its nearest. */
  readonly askedChain = signal("");

  readonly matrix = computed(
    () => this.catalogue.product(this.askedMatrix.value) ?? this.catalogue.futures.value[0],
  );
  readonly chain = computed(() => {
    const { catalogue } = this;
    const asked = this.askedChain.value;
    const options = catalogue.options.value.filter(({ months }) => months.length);
    const product = options.find(({ code }) => asked.startsWith(code)) ?? options[0];
    return catalogue.monthOf(asked) ?? catalogue.monthOf(product?.months[0]?.symbol ?? "");
  });

  constructor(
    private readonly catalogue: Catalogue,
    chosen: ReadonlySignal<string>,
  ) {
    effect(() => {
      const symbol = chosen.value;
      untracked(() => this.follow(catalogue.entry(symbol)));
    });
  }

  private follow(entry: Entry | undefined): void {
    const product = this.catalogue.product(entry?.product);
    if (!entry || !product) return;
    const future = product.underlying ?? product.code;
    this.askedMatrix.value = future;
    if (this.quoted.value !== FRONT_MONTHS) this.quoted.value = future;
    const option = this.catalogue.options.value.find(({ underlying }) => underlying === future);
    if (entry.kind === "option") this.askedChain.value = entry.symbol.split(" ")[0] ?? "";
    else if (option && this.chain.value?.product !== option) this.askedChain.value = option.code;
  }
}
