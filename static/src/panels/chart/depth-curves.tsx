import { formatLots } from "../../figures/decimal";
import { roundScale, type Step } from "../../figures/depth-curve";
import type { Side } from "../../wire/objects";

export interface Point extends Step {
  side: Side;
  mine: number;
}

interface Props {
  width: number;
  height: number;
  /** Best price first. */
  bids: Point[];
  offers: Point[];
  pointed: Point | undefined;
  onPoint(point: Point | null): void;
}

const [TOP, BOTTOM, LETTER] = [20, 22, 7];

export function DepthCurves({ width, height, bids, offers, pointed, onPoint }: Props) {
  const points = [...bids, ...offers];
  const most = roundScale(Math.max(...points.map((point) => point.total)));
  const [right, floor] = [width - 14 - LETTER * formatLots(most).length, height - BOTTOM];
  const prices = points.map((point) => Number(point.price));
  const [low, high] = [Math.min(...prices), Math.max(...prices)];
  const room = LETTER * Math.max(...points.map((point) => point.price.length)) + 12;
  const x = ({ price }: Point) =>
    high === low
      ? right / 2
      : room / 2 + ((Number(price) - low) / (high - low)) * Math.max(0, right - room);
  const y = (quantity: number) => floor - (quantity / most) * Math.max(0, floor - TOP);

  const outline = (side: Point[], of: "real" | "total") => {
    const [best] = side;
    if (!best) return "";
    const steps = side.map((point) => `H${x(point)}V${y(point[of])}`).join("");
    return `M${x(best)},${floor}${steps}H${best.side === "buy" ? 0 : right}`;
  };

  // From the best prices outward, each that has room.
  const labelled: Point[] = [];
  for (const point of [...bids.slice(0, 1), ...offers.slice(0, 1), ...points]) {
    if (labelled.every((other) => Math.abs(x(other) - x(point)) >= room)) labelled.push(point);
  }

  const pointAt = (event: PointerEvent) => {
    const at = event.clientX - (event.currentTarget as Element).getBoundingClientRect().left;
    onPoint(points.reduce((a, b) => (Math.abs(x(b) - at) < Math.abs(x(a) - at) ? b : a)));
  };
  return (
    <svg
      class="depth-curves"
      width={width}
      height={height}
      aria-hidden="true"
      onPointerMove={pointAt}
      onPointerDown={pointAt}
      onPointerLeave={(event) => event.pointerType === "mouse" && onPoint(null)}
    >
      {[0, most / 2, most].map((quantity) => (
        <g key={quantity}>
          <path class="depth-rule" d={`M0,${Math.round(y(quantity)) + 0.5}H${right}`} />
          <text x={right + 7} y={y(quantity) + 4}>
            {formatLots(quantity)}
          </text>
        </g>
      ))}
      {[bids, offers].map(
        (side) =>
          side[0] && (
            <g key={side[0].side} class={side[0].side}>
              <path class="depth-area" d={`${outline(side, "total")}V${floor}`} />
              <path class="depth-area" d={`${outline(side, "real")}V${floor}`} />
              <path class="depth-line" stroke-dasharray="3 3" d={outline(side, "total")} />
              <path class="depth-line" d={outline(side, "real")} />
            </g>
          ),
      )}
      {labelled.map((point) => (
        <text key={`${point.side}${point.price}`} x={x(point)} y={floor + 15} text-anchor="middle">
          {point.price}
        </text>
      ))}
      {pointed && <path class="depth-hair" d={`M${Math.round(x(pointed)) + 0.5},0V${floor}`} />}
      {points
        .filter((point) => point.mine > 0)
        .map((point) => (
          <g
            key={`${point.side}${point.price}`}
            class="depth-own"
            transform={`translate(${x(point)} ${y(point.real)})`}
          >
            <path d="M0,-5 5,0 0,5 -5,0z" />
            <text y={-9} text-anchor="middle">
              {formatLots(point.mine)}
            </text>
          </g>
        ))}
    </svg>
  );
}
