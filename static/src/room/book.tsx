/** Any contract's book, order by order, with the owners and what icebergs hide. */

import { formatLots } from "../figures/decimal";
import { PHASES } from "../figures/terms";
import { aboutSymbol } from "./page";
import type { NamedBook, NamedOrder, Seat } from "./shapes";
import { usePolled } from "./use-polled";

const EVERY_MS = 1000;
const BOT = "bot:";

interface Props {
  symbol: string;
  seats: Seat[];
  onChoose(symbol: string): void;
}

export function Book({ symbol, seats, onChoose }: Props) {
  const address = symbol ? aboutSymbol("books", symbol) : null;
  const { data: book, refusal } = usePolled<NamedBook>(address, EVERY_MS);
  const names = new Map(
    seats.flatMap(({ seat, name, accounts }) =>
      accounts.map((each) => [each, each === seat ? name : each]),
    ),
  );
  const choose = (field: HTMLInputElement) => {
    if (field.value.trim()) onChoose(field.value.trim().toUpperCase());
    field.value = "";
  };
  return (
    <section class="room-part room-book" aria-label="Book">
      <header>
        <h2>{symbol ? `${book?.symbol ?? symbol} book` : "Book"}</h2>
        <span>{book && PHASES[book.phase].name}</span>
        <input
          class="entry small"
          list="room-symbols"
          aria-label="Show another symbol"
          placeholder="Another symbol"
          disabled={!symbol}
          onChange={(event) => choose(event.currentTarget)}
        />
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must reach what scrolls */}
      <section class="room-scroll" tabIndex={0} aria-label="Orders">
        {book ? (
          <div class="room-sides">
            <Side
              name="Bids"
              orders={[...book.bids, ...book.stops.filter(({ side }) => side === "buy")]}
              names={names}
            />
            <Side
              name="Offers"
              orders={[...book.asks, ...book.stops.filter(({ side }) => side === "sell")]}
              names={names}
            />
          </div>
        ) : (
          <p class="room-empty">{refusal ?? (symbol ? "" : "The book opens with the session.")}</p>
        )}
        {book && book.more > 0 && (
          <p class="room-empty">And {formatLots(book.more)} more orders.</p>
        )}
      </section>
    </section>
  );
}

function Side({
  name,
  orders,
  names,
}: {
  name: string;
  orders: NamedOrder[];
  names: Map<string, string>;
}) {
  return (
    <table class="room-table" aria-label={name}>
      <thead>
        <tr>
          <th class="room-price">{name}</th>
          <th class="figure room-lots">
            Lots <em>+hidden</em>
          </th>
          <th>Owner</th>
        </tr>
      </thead>
      <tbody>
        {orders.map(({ id, account, side, price, shown, hidden, trigger }) => (
          <tr key={id} data-student={names.has(account) || undefined}>
            <td
              class={`tone ${side}`}
              title={trigger ? `A stop, with a limit of ${price}` : undefined}
            >
              {trigger ?? price ?? "Market"}
            </td>
            <td class="figure">
              {trigger ? "stop" : formatLots(shown)}
              {hidden > 0 && <em> +{formatLots(hidden)}</em>}
            </td>
            <td class="room-owner" title={account}>
              {names.get(account) ?? account.replace(BOT, "bot ")}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
