import { boundedLeastSquares, type LeastSquaresResult, nnls } from "@opt/all";
import { createRandom } from "../random.js";

type Peak = readonly [wavelength: number, width: number, height: number];

/** Invented dyes. E and F resemble blends of the others, which is what troubles plain least squares. */
const PEAKS: Record<string, readonly Peak[]> = {
  "Dye A": [
    [440, 14, 1],
    [475, 22, 0.4],
  ],
  "Dye B": [[515, 22, 1]],
  "Dye C": [[550, 24, 1]],
  "Dye D": [
    [625, 16, 1],
    [665, 20, 0.45],
  ],
  "Dye E": [
    [530, 22, 1],
    [585, 12, 0.2],
  ],
  "Dye F": [[640, 30, 0.9]],
};

export const DYES = Object.keys(PEAKS);
export const WAVELENGTHS = Array.from({ length: 151 }, (_, k) => 400 + 2 * k);

/** A row for each wavelength and a column for each dye. */
export const LIBRARY = WAVELENGTHS.map((at) =>
  Object.values(PEAKS).map((peaks) =>
    peaks.reduce((sum, [center, width, height]) => sum + height * Math.exp(-(((at - center) / width) ** 2) / 2), 0),
  ),
);

export interface Unmixing {
  measured: number[];
  fit: LeastSquaresResult;
  /** The amounts that least squares finds if they may be negative. */
  unconstrained: Float64Array;
}

export function unmix(amounts: readonly number[], noise: number, seed: number): Unmixing {
  const { normal } = createRandom(seed);
  const measured = LIBRARY.map((row) => row.reduce((sum, entry, j) => sum + entry * amounts[j], noise * normal()));
  return {
    measured,
    fit: nnls(LIBRARY, measured),
    unconstrained: boundedLeastSquares(LIBRARY, measured, { lower: -Infinity }).x,
  };
}
