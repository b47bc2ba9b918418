import { type MethodName, methods } from "@opt/all";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { seriesColor } from "../../app/theme.js";
import { Checkbox, Figures, Notice, StatusBadge, Swatch } from "../../ui/controls.js";
import { Demo } from "../../ui/demo.js";
import { formatCount, formatNumber } from "../../ui/format.js";
import { Handle } from "../../ui/handle.js";
import { Plane, type Point, type Scale } from "../../ui/plane.js";
import { useTask } from "../../work/client.js";
import { OpenInEditor } from "../open-in-editor.js";
import { CENTER, directionTo, feasibleRegion, halfPlaneAt, lineThrough, toProblem } from "./geometry.js";
import { DRAWABLE, type Path } from "./paths.js";

const FEET: readonly Point[] = [
  [1.9, 4.9],
  [3.7, 6.5],
  [6.2, 6.3],
  [8.2, 4.2],
  [7.1, 0.6],
];
const TIP: Point = [5.8, 2.6];

const CHOICES = DRAWABLE.flatMap((name) => methods.filter((method) => method.name === name));
const FIRST_SHOWN: readonly MethodName[] = ["simplex", "ipm", "pdhg"];

function Trail({ path, color, scale }: { path: Path; color: string; scale: Scale }): VNode {
  const weight = path.points.length > 20 ? 1.4 : 2.4;
  return (
    <g class="trail" data-method={path.method} style={{ color }}>
      <polyline points={scale.points(path.points)} stroke-width={weight} />
      {path.points.map(([x, y], k) => (
        <circle key={k} cx={scale.x(x)} cy={scale.y(y)} r={k === 0 ? 6 : 1.7 * weight} />
      ))}
    </g>
  );
}

function outcomeOf({ result }: Path): string {
  if (!result) return "refused";
  return result.status === "optimal" ? formatCount(result.iterations, "step") : result.status;
}

export function PolygonPage(): VNode {
  const [feet, setFeet] = useState(FEET);
  const [tip, setTip] = useState(TIP);
  const [shown, setShown] = useState(FIRST_SHOWN);
  const halfPlanes = feet.map(halfPlaneAt);
  const objective = directionTo(tip);
  const input = useMemo(() => ({ problem: toProblem(halfPlanes, objective), methods: shown }), [feet, tip, shown]);
  const { output: paths = [], error } = useTask("paths", input);
  const results = paths.flatMap(({ result }) => result ?? []);
  const answer = results.find(({ status }) => status === "optimal") ?? results[0];
  const optimum: Point | undefined = answer?.status === "optimal" ? [answer.x[0], answer.x[1]] : undefined;
  const degrees = (180 / Math.PI) * Math.atan2(objective[1], objective[0]);
  const colorOf = (method: MethodName): string => seriesColor(shown.indexOf(method));

  const draw = (scale: Scale): VNode => (
    <>
      <polygon class="region" points={scale.points(feasibleRegion(halfPlanes))} />
      {halfPlanes.map(({ a, b }, k) => (
        <polyline key={k} class="edge" points={scale.points(lineThrough(feet[k], [a, b]))} />
      ))}
      {optimum && <polyline class="level" points={scale.points(lineThrough(optimum, objective))} />}
      {paths
        .filter(({ method }) => shown.includes(method))
        .map((path) => (
          <Trail key={path.method} path={path} color={colorOf(path.method)} scale={scale} />
        ))}
      {optimum && <circle class="optimum" cx={scale.x(optimum[0])} cy={scale.y(optimum[1])} r={9} />}
      <polyline class="arrow" points={scale.points([CENTER, tip])} />
      <path
        class="arrowhead"
        d="M-8,0l-12,-6v12z"
        transform={`translate(${scale.points([tip])}) rotate(${-degrees})`}
      />
      <Handle label="Objective" kind="solid" scale={scale} at={tip} onMove={setTip} />
      {feet.map((foot, k) => (
        <Handle
          key={k}
          label={`Constraint ${k + 1}`}
          scale={scale}
          at={foot}
          onMove={(to) => setFeet(feet.with(k, to))}
        />
      ))}
    </>
  );
  return (
    <Demo
      title="How each method finds the corner"
      summary={
        "A linear program in two variables. The simplex method steps between crossings of the constraints, an " +
        "interior-point method takes a few Newton steps, and first-order methods take many cheap ones."
      }
      figure={
        <Plane
          label="The feasible region and each method's path"
          x={{ range: [-0.5, 10.5], title: "x" }}
          y={{ range: [-0.5, 8.5], title: "y" }}
          isGeometric
        >
          {draw}
        </Plane>
      }
      caption={
        "Drag the arrow to turn the objective, or a hollow point to move its constraint; Tab and the arrow keys work " +
        "too. A path begins at its large dot, and need not be feasible until its end."
      }
      code={"solve(problem, {\n  method,\n  onProgress: (_, current) =>\n    path.push(current().x),\n});"}
    >
      {error && <Notice tone="bad">{error}</Notice>}
      <Figures
        values={{
          Status: answer ? <StatusBadge status={answer.status} /> : "–",
          Objective: answer ? formatNumber(answer.objective, 5) : "–",
          x: optimum ? optimum[0].toFixed(3) : "–",
          y: optimum ? optimum[1].toFixed(3) : "–",
        }}
      />
      <ul class="choices" aria-label="Methods">
        {CHOICES.map(({ name, reference }) => {
          const isShown = shown.includes(name);
          const path = isShown ? paths.find(({ method }) => method === name) : undefined;
          return (
            <li key={name} title={path?.error ?? reference}>
              <Checkbox
                checked={isShown}
                onChange={(on) => setShown(on ? [...shown, name] : shown.filter((other) => other !== name))}
              >
                <Swatch color={isShown ? colorOf(name) : "var(--line)"} />
                {name}
              </Checkbox>
              <span class="muted">{path && outcomeOf(path)}</span>
            </li>
          );
        })}
      </ul>
      <div class="actions">
        <OpenInEditor name="polygon.lp" format="lp" problem={() => input.problem} />
        <button
          type="button"
          onClick={() => {
            setFeet(FEET);
            setTip(TIP);
          }}
        >
          Reset
        </button>
      </div>
    </Demo>
  );
}
