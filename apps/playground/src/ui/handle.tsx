import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Point, Scale } from "./plane.js";

interface HandleProps {
  label: string;
  scale: Scale;
  at: Point;
  /** In pixels. */
  radius?: number;
  kind?: string;
  onMove(to: Point): void;
  onFocus?(): void;
  /** Gets the keys other than the arrows. */
  onKey?(key: string): void;
}

const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const FINGER_RADIUS = 18;

/** A disc in a `Plane` that a pointer drags and the arrow keys move, in long steps with Shift. */
export function Handle({ label, scale, at, radius = 7, kind = "", onMove, onFocus, onKey }: HandleProps): VNode {
  const [left, top] = [scale.x(at[0]), scale.y(at[1])];
  const grip = useRef<Point>([0, 0]);
  return (
    // biome-ignore lint/a11y/useSemanticElements: SVG has no button.
    <g
      class={`handle ${kind}`}
      role="button"
      tabindex={0}
      aria-label={label}
      aria-roledescription="movable point"
      transform={`translate(${left} ${top})`}
      onFocus={onFocus}
      // Browsers ignore touch-action inside an SVG, and would scroll the page.
      onTouchMove={(event) => event.preventDefault()}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        grip.current = [left - event.pageX, top - event.pageY];
        onFocus?.();
      }}
      onPointerMove={({ currentTarget, pointerId, pageX, pageY }) => {
        if (currentTarget.hasPointerCapture(pointerId)) {
          onMove(scale.at(pageX + grip.current[0], pageY + grip.current[1]));
        }
      }}
      onKeyDown={(event) => {
        const arrow = ARROWS[event.key];
        if (!arrow) return onKey?.(event.key);
        event.preventDefault();
        const step = event.shiftKey ? 30 : 6;
        onMove(scale.at(left + step * arrow[0], top + step * arrow[1]));
      }}
    >
      <circle class="reach" r={Math.max(radius + 4, FINGER_RADIUS)} />
      <circle class="disc" r={radius} />
    </g>
  );
}
