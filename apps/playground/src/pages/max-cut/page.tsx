import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { seriesColor } from "../../app/theme.js";
import { Checkbox, Figures, Notice, Slider, StatusBadge } from "../../ui/controls.js";
import { Demo } from "../../ui/demo.js";
import { formatSeconds } from "../../ui/format.js";
import { Plane, type Point, type Scale } from "../../ui/plane.js";
import { useTask } from "../../work/client.js";
import { OpenInEditor } from "../open-in-editor.js";
import { randomGraph, relaxationOf } from "./graph.js";
import { type Cut, ROUNDINGS } from "./relaxation.js";

/** Each side on an arc of its own, so that the edges of the cut cross the middle. */
function placeBySide({ sides }: Cut): Point[] {
  return sides.map((side, i) => {
    const before = sides.slice(0, i).filter((other) => other === side).length;
    const angle = 2.4 * ((before + 0.5) / sides.filter((other) => other === side).length - 0.5);
    return [(side ? -1 : 1) * Math.cos(angle), Math.sin(angle)];
  });
}

export function MaxCutPage(): VNode {
  const [order, setOrder] = useState(24);
  const [degree, setDegree] = useState(5);
  const [seed, setSeed] = useState(1);
  const [rank, setRank] = useState(ROUNDINGS);
  const [isSorted, setSorted] = useState(false);
  const wanted = useMemo(() => randomGraph(order, degree, seed), [order, degree, seed]);
  const { input: graph = wanted, output, error } = useTask("cut", wanted);
  const cut = output?.cuts[rank - 1];

  const draw = (scale: Scale): VNode | undefined => {
    if (!output || !cut) return undefined;
    const places = isSorted ? placeBySide(cut) : output.places;
    return (
      <>
        {!isSorted && <circle class="edge" cx={scale.x(0)} cy={scale.y(0)} r={scale.unit} />}
        {graph.edges.map(([i, j]) => (
          <polyline
            key={`${i} ${j}`}
            class={cut.sides[i] === cut.sides[j] ? "uncut" : "cut"}
            points={scale.points([places[i], places[j]])}
          />
        ))}
        {places.map(([x, y], i) => (
          <circle
            key={i}
            class="vertex"
            cx={scale.x(x)}
            cy={scale.y(y)}
            r={8}
            style={{ fill: seriesColor(Number(cut.sides[i])) }}
          />
        ))}
      </>
    );
  };
  return (
    <Demo
      title="Cutting a graph with a semidefinite program"
      summary={
        "Split the vertices in two so that as many edges as possible cross. The relaxation gives each vertex a unit " +
        "vector and pushes neighbours apart; a random hyperplane then makes the cut."
      }
      figure={
        <Plane
          label="The graph and its cut"
          x={{ range: [-1.08, 1.08] }}
          y={{ range: [-1.08, 1.08] }}
          isGeometric
          hasGrid={false}
        >
          {draw}
        </Plane>
      }
      caption={
        `${isSorted ? "Each side has its own arc" : "Each vertex stands at its vector, seen along the two main axes"}. ` +
        "Solid edges are cut, and dashed red ones are not."
      }
      code={'solve({\n  c, G, h,\n  cones: [\n    { type: "semidefinite", order },\n  ],\n});'}
    >
      {error && <Notice tone="bad">{error}</Notice>}
      <Figures
        values={{
          Status: output ? <StatusBadge status={output.status} /> : "–",
          Time: output ? formatSeconds(output.seconds) : "–",
          "Edges cut": cut ? `${cut.size} of ${graph.edges.length}` : "–",
          "No cut exceeds": output ? output.bound.toFixed(2) : "–",
        }}
      />
      <Slider label="Vertices" value={order} range={[5, 80, 1]} onChange={setOrder} />
      <Slider label="Mean degree" value={degree} range={[2, 10, 1]} onChange={setDegree} />
      <Slider
        label="Hyperplane, worst to best"
        value={rank}
        range={[1, ROUNDINGS, 1]}
        format={(k) => `${k} of ${ROUNDINGS}`}
        onChange={setRank}
      />
      <Checkbox checked={isSorted} onChange={setSorted}>
        Arrange by side
      </Checkbox>
      <div class="actions">
        <button type="button" onClick={() => setSeed(seed + 1)}>
          New graph
        </button>
        <OpenInEditor name="max-cut.dat-s" format="sdpa" problem={() => relaxationOf(graph)} />
      </div>
    </Demo>
  );
}
