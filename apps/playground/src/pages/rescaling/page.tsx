import type { InteriorMethod } from "@opt/all";
import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Figures, Select, Slider } from "../../ui/controls.js";
import { Demo } from "../../ui/demo.js";
import { formatCount, formatNumber } from "../../ui/format.js";
import { Handle } from "../../ui/handle.js";
import { Scene } from "./scene.js";
import { IDENTITY, type Puzzle, type Search, SHAPES, search } from "./search.js";
import { useGlide } from "./use-glide.js";
import { viewAfter } from "./view.js";
import "./rescaling.css";

const START: Puzzle = { shape: "disc", tip: [-0.3, 0.75], tail: [1.1, 0.2], thinness: 1e-4, method: "kanoh-yoshise" };
const METHODS: readonly InteriorMethod[] = ["kanoh-yoshise", "zhang-roos", "kitahara-tsuchiya"];
const SHORTEST_SLIVER = 0.05;
const REPLAY_MS = 4000;
const LONGEST_ROUND_MS = 700;

function explain({ result, check }: Search, shape: string): string {
  if (!check.ok) return `Nothing is proved: ${check.failures.join("; ")}.`;
  const width = formatNumber(check.width, 2);
  if (result.status === "interior") {
    return `The circled point is inside both the ${shape} and the sliver, with λmin/λmax = ${width}.`;
  }
  if (result.status === "alternative") return `The dashed line parts the sliver from the ${shape}.`;
  return `The dashed line all but parts the sliver from the ${shape}: no point of both has λmin/λmax above ${width}.`;
}

export function RescalingPage(): VNode {
  const [puzzle, setPuzzle] = useState(START);
  // Counted from the end, so that the last round stays in view while the problem changes.
  const [roundsLeft, setRoundsLeft] = useState(0);
  const [isPlaying, setPlaying] = useState(false);
  const found = useMemo(() => search(puzzle), [puzzle]);
  const { stages, result, check } = found;
  const last = stages.length - 1;
  const round = Math.max(0, last - roundsLeft);
  const scaledView = viewAfter(found, Math.max(0, last - useGlide(roundsLeft)));
  const scene = { scaledView, found, outline: SHAPES[puzzle.shape].outline, showsAnswer: round === last };

  useEffect(() => {
    if (!isPlaying) return;
    if (roundsLeft === 0) return setPlaying(false);
    const pause = round === 0 ? LONGEST_ROUND_MS : Math.min(LONGEST_ROUND_MS, REPLAY_MS / last);
    const timer = setTimeout(() => setRoundsLeft(roundsLeft - 1), pause);
    return () => clearTimeout(timer);
  }, [isPlaying, roundsLeft, round, last]);

  const show = (left: number, plays = false): void => {
    setRoundsLeft(left);
    setPlaying(plays);
  };
  const change = (part: Partial<Puzzle>): void => {
    const { tip, tail } = { ...puzzle, ...part };
    if (Math.hypot(tip[0] - tail[0], tip[1] - tail[1]) < SHORTEST_SLIVER) return;
    setPuzzle({ ...puzzle, ...part });
    show(0);
  };
  return (
    <Demo
      title="Stretching a sliver to hit it"
      summary={
        "Is there a point inside both a cone and a very thin wedge? Chubanov's method looks near the centre. Each " +
        "miss shows a direction in which all solutions are small, so it stretches that direction and looks again."
      }
      figure={
        <div class="spaces">
          <Scene title="Original space" reach={1.3} view={IDENTITY} {...scene}>
            {(scale) => (
              <>
                <Handle label="Tip" scale={scale} at={puzzle.tip} onMove={(tip) => change({ tip })} />
                <Handle label="Tail" scale={scale} at={puzzle.tail} onMove={(tail) => change({ tail })} />
              </>
            )}
          </Scene>
          <Scene title={`After ${formatCount(round, "rescaling")}`} reach={1.4} view={scaledView} {...scene} />
        </div>
      }
      caption={
        "Two cross-sections of the same cone (blue) and sliver (orange). The green rings surround the centre of the " +
        "scaled space. Drag the sliver's ends, also out of the cone; Tab and the arrow keys work too."
      }
      code={
        'findInteriorPoint(A, cones, {\n  subspace: "range",\n  onProgress: ({ toScaled }) =>\n    draw(toScaled),\n});'
      }
    >
      <Figures
        values={{
          Status: <span class={`badge ${result.status === "interior" ? "good" : "warn"}`}>{result.status}</span>,
          Check: <span class={`badge ${check.ok ? "good" : "bad"}`}>{check.ok ? "passed" : "failed"}</span>,
          Rescalings: formatCount(last),
          Steps: formatCount(result.iterations),
        }}
      />
      <Slider
        label="Round"
        value={round}
        range={[0, last, 1]}
        format={(value) => `${value} of ${last}`}
        onChange={(value) => show(last - value)}
      />
      <Slider
        label="Width over length"
        value={Math.log10(puzzle.thinness)}
        range={[-6, -0.5, 0.25]}
        format={(power) => formatNumber(10 ** power, 2)}
        onChange={(power) => change({ thinness: 10 ** power })}
      />
      <div class="actions">
        <Select label="Cone" value={puzzle.shape} onChange={(shape) => change({ shape: shape as Puzzle["shape"] })}>
          <option value="disc">Second-order: a disc</option>
          <option value="triangle">Orthant: a triangle</option>
        </Select>
        <Select label="Method" value={puzzle.method} onChange={(name) => change({ method: name as InteriorMethod })}>
          {METHODS.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
      </div>
      <div class="actions">
        <button
          type="button"
          class="primary"
          onClick={() => (isPlaying ? setPlaying(false) : show(roundsLeft || last, true))}
        >
          {isPlaying ? "Pause" : "Play"}
        </button>
        <button type="button" onClick={() => change(START)}>
          Reset
        </button>
      </div>
      <p class="muted">{explain(found, puzzle.shape)}</p>
    </Demo>
  );
}
