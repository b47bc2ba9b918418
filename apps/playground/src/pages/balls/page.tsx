import { enclosingBall } from "@opt/all";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Figures, Slider, StatusBadge } from "../../ui/controls.js";
import { Demo } from "../../ui/demo.js";
import { formatSeconds } from "../../ui/format.js";
import { Handle } from "../../ui/handle.js";
import { clamp, Plane, type Point, type Scale } from "../../ui/plane.js";
import { createRandom } from "../random.js";

interface Ball {
  /** Its number in the figure, which also seeds its first place. */
  id: number;
  center: Point;
  radius: number;
}

const MAX_RADIUS = 2;
const MAX_BALLS = 60;

function createBall(id: number): Ball {
  const { uniform } = createRandom(1000 * id);
  // Steps of the golden angle keep new balls apart.
  const [angle, distance] = [2.39996 * id, 0.9 + 2.6 * Math.sqrt(uniform())];
  const radius = Math.round(6 + 10 * uniform()) / 20;
  return { id, center: [distance * Math.cos(angle), distance * Math.sin(angle)], radius };
}

export function BallsPage(): VNode {
  const [balls, setBalls] = useState(() => Array.from({ length: 9 }, (_, k) => createBall(k + 1)));
  const [chosenId, setChosenId] = useState(1);
  const chosen = balls.find(({ id }) => id === chosenId) ?? balls[0];
  const cover = useMemo(() => {
    const centers = balls.map(({ center }) => center);
    return enclosingBall(centers, { radii: balls.map(({ radius }) => radius) });
  }, [balls]);
  const center: Point = [cover.center[0], cover.center[1]];

  const change = (ball: Ball, part: Partial<Ball>): void =>
    setBalls(balls.map((other) => (other === ball ? { ...ball, ...part } : other)));
  const add = (): void => {
    const ball = createBall(balls[balls.length - 1].id + 1);
    setBalls([...balls, ball]);
    setChosenId(ball.id);
  };
  const resize = (ball: Ball, key: string): void => {
    const step = { "+": 0.1, "=": 0.1, "-": -0.1 }[key];
    if (step) change(ball, { radius: clamp(ball.radius + step, [0, MAX_RADIUS]) });
  };
  const contactOf = ({ center: [x, y] }: Ball): Point => {
    const angle = Math.atan2(y - center[1], x - center[0]);
    return [center[0] + cover.radius * Math.cos(angle), center[1] + cover.radius * Math.sin(angle)];
  };

  const draw = (scale: Scale): VNode => (
    <>
      <circle class="region" cx={scale.x(center[0])} cy={scale.y(center[1])} r={cover.radius * scale.unit} />
      {cover.support.map((k) => (
        <polyline key={k} class="level" points={scale.points([center, contactOf(balls[k])])} />
      ))}
      {balls.map((ball, k) => (
        <g key={ball.id}>
          <Handle
            label={`Ball ${ball.id}`}
            kind={`ball${cover.support.includes(k) ? " support" : ""}${ball === chosen ? " chosen" : ""}`}
            scale={scale}
            at={ball.center}
            radius={Math.max(2, ball.radius * scale.unit)}
            onMove={(to) => change(ball, { center: to })}
            onFocus={() => setChosenId(ball.id)}
            onKey={(key) => resize(ball, key)}
          />
          <text class="tag" x={scale.x(ball.center[0])} y={scale.y(ball.center[1]) + 4} text-anchor="middle">
            {ball.id}
          </text>
        </g>
      ))}
      <circle class="arrowhead" cx={scale.x(center[0])} cy={scale.y(center[1])} r={3.5} />
    </>
  );
  return (
    <Demo
      title="The smallest ball around balls"
      summary={
        "In the plane, at most three balls hold the answer in place. Their weights average their centres to its " +
        "centre, which proves that no smaller ball will do."
      }
      figure={
        <Plane label="Balls and their enclosing ball" x={{ range: [-5, 5] }} y={{ range: [-5, 5] }} isGeometric>
          {draw}
        </Plane>
      }
      caption={
        "Drag a ball, or reach it with Tab, move it with the arrow keys and resize it with + and −. The support is " +
        "orange."
      }
      code={"const { center, radius, support } =\n  enclosingBall(centers, { radii });"}
    >
      <Figures
        values={{
          Status: <StatusBadge status={cover.status} />,
          Radius: cover.radius.toFixed(4),
          Iterations: cover.iterations,
          Time: cover.seconds < 1e-3 ? "under 1 ms" : formatSeconds(cover.seconds),
        }}
      />
      <Slider
        label={`Radius of ball ${chosen.id}`}
        value={chosen.radius}
        range={[0, MAX_RADIUS, 0.05]}
        format={(radius) => radius.toFixed(2)}
        onChange={(radius) => change(chosen, { radius })}
      />
      <div class="actions">
        <button type="button" disabled={balls.length >= MAX_BALLS} onClick={add}>
          Add a ball
        </button>
        <button type="button" disabled={balls.length === 1} onClick={() => setBalls(balls.filter((b) => b !== chosen))}>
          Remove ball {chosen.id}
        </button>
      </div>
      <table class="simple">
        <thead>
          <tr>
            <th>Support</th>
            <th class="number">Weight</th>
          </tr>
        </thead>
        <tbody>
          {cover.support.map((k, place) => (
            <tr key={k}>
              <td>Ball {balls[k].id}</td>
              <td class="number">{cover.weights[place].toFixed(4)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Demo>
  );
}
