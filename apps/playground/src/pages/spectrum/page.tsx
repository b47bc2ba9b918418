import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { seriesColor } from "../../app/theme.js";
import { Figures, Slider, StatusBadge, Swatch } from "../../ui/controls.js";
import { Demo } from "../../ui/demo.js";
import { formatNumber } from "../../ui/format.js";
import { Plane, type Point, type Scale } from "../../ui/plane.js";
import { DYES, LIBRARY, unmix, WAVELENGTHS } from "./mixture.js";

const twoPlaces = (value: number): string => (Math.abs(value) < 0.005 ? 0 : value).toFixed(2).replace("-", "−");

export function SpectrumPage(): VNode {
  const [amounts, setAmounts] = useState([0.6, 0.8, 0.45, 0.7, 0, 0]);
  const [noise, setNoise] = useState(0.03);
  const [seed, setSeed] = useState(2);
  const { measured, fit, unconstrained } = useMemo(() => unmix(amounts, noise, seed), [amounts, noise, seed]);

  /** The fitted spectrum of the first `count` dyes together. */
  const stack = (count: number): Point[] =>
    LIBRARY.map((row, i) => [WAVELENGTHS[i], row.slice(0, count).reduce((sum, entry, j) => sum + entry * fit.x[j], 0)]);
  const draw = (scale: Scale): VNode => (
    <>
      {DYES.map((dye, j) => (
        <polygon
          key={dye}
          points={scale.points([...stack(j + 1), ...stack(j).reverse()])}
          style={{ fill: seriesColor(j), opacity: 0.6 }}
        />
      ))}
      <polyline class="arrow" points={scale.points(stack(DYES.length))} />
      {measured.map((value, i) => (
        <circle key={WAVELENGTHS[i]} class="sample" cx={scale.x(WAVELENGTHS[i])} cy={scale.y(value)} r={2.2} />
      ))}
    </>
  );
  return (
    <Demo
      title="Unmixing a spectrum"
      summary={
        "Mix six invented dyes and add noise. Nonnegative least squares estimates the amounts from the spectrum " +
        "alone; plain least squares, given dyes that look alike, may find less than none."
      }
      figure={
        <Plane
          label="The measured spectrum and its fit"
          x={{ range: [400, 700], title: "Wavelength (nm)" }}
          y={{ range: [Math.min(0, ...measured) - 0.05, Math.max(1.2, ...measured) + 0.05], title: "Absorbance" }}
        >
          {draw}
        </Plane>
      }
      caption="Dots are the measurement, the line is the fit, and each colour is one dye's part of it."
      code="const { x } = nnls(dyes, measured);"
    >
      <Figures values={{ Status: <StatusBadge status={fit.status} />, Residual: formatNumber(fit.residualNorm, 4) }} />
      <table class="simple mixer">
        <thead>
          <tr>
            <th colSpan={2}>Mixed</th>
            <th />
            <th class="number">NNLS</th>
            <th class="number">Plain</th>
          </tr>
        </thead>
        <tbody>
          {DYES.map((dye, j) => (
            <tr key={dye}>
              <td>
                <Swatch color={seriesColor(j)} /> {dye}
              </td>
              <td>
                <input
                  type="range"
                  min={0}
                  max={1}
                  step={0.05}
                  value={amounts[j]}
                  aria-label={dye}
                  style={{ "--thumb": seriesColor(j) }}
                  onInput={(event) => setAmounts(amounts.with(j, event.currentTarget.valueAsNumber))}
                />
              </td>
              <td class="number muted">{twoPlaces(amounts[j])}</td>
              <td class="number">
                <b>{twoPlaces(fit.x[j])}</b>
              </td>
              <td class={unconstrained[j] <= -0.005 ? "number negative" : "number"}>{twoPlaces(unconstrained[j])}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <Slider label="Noise" value={noise} range={[0, 0.2, 0.01]} format={twoPlaces} onChange={setNoise} />
      <div class="actions">
        <button type="button" onClick={() => setSeed(seed + 1)}>
          Measure again
        </button>
      </div>
    </Demo>
  );
}
