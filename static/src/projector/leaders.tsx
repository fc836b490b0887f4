import { money, signed, toneOf } from "../room/figures";
import type { Projection } from "../room/shapes";
import { t } from "./language";

const A_COLUMN = 10;

interface Props {
  title: string;
  leaders: NonNullable<Projection["leaders"]>;
  final?: boolean;
}

export function Leaders({ title, leaders, final }: Props) {
  const columns = [leaders.slice(0, A_COLUMN), leaders.slice(A_COLUMN)];
  const scored = leaders.some(({ score }) => score !== null);
  return (
    <section class={final ? "leaders final" : "leaders"} aria-label={title}>
      {columns.map(
        (places, column) =>
          (column === 0 || places.length > 0) && (
            <table key={column}>
              <thead>
                <tr>
                  <th colSpan={2} class="title">
                    {column === 0 ? title : t("Continued")}
                  </th>
                  {(final || !scored) && <th>{t("Profit")}</th>}
                  {scored && <th>{t("Score")}</th>}
                </tr>
              </thead>
              <tbody>
                {places.map(({ rank, name, score, profit }, at) => (
                  <tr key={at} data-rank={rank}>
                    <td class="rank">{rank}</td>
                    <th scope="row">{name}</th>
                    {(final || !scored) && <td class={toneOf(profit)}>{signed(money(profit))}</td>}
                    {scored && <td>{score?.toFixed(1)}</td>}
                  </tr>
                ))}
              </tbody>
            </table>
          ),
      )}
    </section>
  );
}
