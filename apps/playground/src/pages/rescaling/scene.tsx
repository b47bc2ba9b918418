import type { ComponentChildren, VNode } from "preact";
import { Plane, type Scale } from "../../ui/plane.js";
import {
  adjugate,
  apply,
  clip,
  project,
  type Ray,
  regularPolygon,
  sidesOf,
  transpose,
  type View,
  WINDOW,
} from "./rays.js";
import { IDENTITY, type Search } from "./search.js";

interface SceneProps {
  title: string;
  /** The figure shows at least this far from its middle. */
  reach: number;
  /** From the original rays to this figure's, and to those of the scaled space. */
  view: View;
  scaledView: View;
  outline: readonly Ray[];
  found: Search;
  showsAnswer: boolean;
  children?(scale: Scale): ComponentChildren;
}

const RINGS = [0.3, 0.6, 0.9].map((radius) => regularPolygon(72, radius));
const MESH = Array.from({ length: 13 }, (_, k) => (k - 6) / 5).flatMap((t) => [
  [-2, 2].map((end) => [1, t, end]),
  [-2, 2].map((end) => [1, end, t]),
]);

const meshes = new WeakMap<readonly Ray[], (readonly Ray[])[]>();

function meshInside(outline: readonly Ray[]): (readonly Ray[])[] {
  const mesh = meshes.get(outline) ?? MESH.map((line) => clip(line, sidesOf(outline)));
  meshes.set(outline, mesh);
  return mesh;
}

/** One cross-section. The mesh is square in the original space, and the rings are round in the scaled one. */
export function Scene({ title, reach, view, scaledView, outline, found, showsAnswer, children }: SceneProps): VNode {
  const { sliver, result, separator } = found;
  const back = adjugate(scaledView);
  // A half-plane of this figure, whose other sides lie out of sight.
  const parted = separator && clip(WINDOW, [apply(transpose(adjugate(view)), separator)]);
  const draw = (scale: Scale): VNode => {
    const points = (corners: readonly Ray[]): string => scale.points(project(view, corners));
    const mark = (kind: string, ray: Ray, radius: number): VNode[] =>
      project(view, [ray]).map(([x, y]) => (
        <circle key={kind} class={kind} cx={scale.x(x)} cy={scale.y(y)} r={radius} />
      ));
    return (
      <>
        <polygon class="region" points={points(outline)} />
        {meshInside(outline).map((line, k) => (
          <polyline key={k} class="mesh" points={points(line)} />
        ))}
        {RINGS.map((ring, k) => (
          <polygon key={k} class="ring" points={points(ring.map((ray) => apply(back, ray)))} />
        ))}
        <polygon class="sliver" points={points(sliver)} />
        <polygon class="feasible" points={points(clip(outline, sidesOf(sliver)))} />
        {showsAnswer && parted && <polygon class="separator" points={scale.points(project(IDENTITY, parted))} />}
        {mark("centre", apply(back, [1, 0, 0]), 4)}
        {showsAnswer && result.x && result.weights && mark("optimum", [...result.weights], 9)}
        {children?.(scale)}
      </>
    );
  };
  return (
    <section>
      <h2>{title}</h2>
      <Plane label={title} x={{ range: [-reach, reach] }} y={{ range: [-reach, reach] }} isGeometric hasGrid={false}>
        {draw}
      </Plane>
    </section>
  );
}
