// Code is embedded as printable ASCII. Base64 would hide its repeats from gzip, since it shifts them between
// characters. Here a byte is always spelt the same: the commonest by one character each, and the others by two.

/** From "(" to "~", without the backslash. The last three begin a pair. */
const [FIRST, BACKSLASH, SYMBOLS] = [40, 92, 86];
const SINGLES = SYMBOLS - 3;

const characterOf = (symbol: number): string =>
  String.fromCharCode(FIRST + symbol + Number(FIRST + symbol >= BACKSLASH));

function spell(rank: number): string {
  if (rank < SINGLES) return characterOf(rank);
  return characterOf(SINGLES + Math.floor((rank - SINGLES) / SYMBOLS)) + characterOf((rank - SINGLES) % SYMBOLS);
}

/** The text starts with the bytes in the order of their `ranking`, each spelt as its own value. */
export function encode(code: Uint8Array, ranking: readonly number[]): string {
  const spelling = ranking.map((_, byte) => spell(ranking.indexOf(byte)));
  return ranking.map(spell).join("") + Array.from(code, (byte) => spelling[byte]).join("");
}

export function decode(text: string): Uint8Array<ArrayBuffer> {
  const symbols = new Uint8Array(128).map((_, character) => character - FIRST - Number(character > BACKSLASH));
  const bytes = new Uint8Array(text.length);
  let count = 0;
  for (let k = 0; k < text.length; count++) {
    let rank = symbols[text.charCodeAt(k++)];
    if (rank >= SINGLES) rank = SINGLES + SYMBOLS * (rank - SINGLES) + symbols[text.charCodeAt(k++)];
    bytes[count] = count < 256 ? rank : bytes[rank];
  }
  return bytes.subarray(256, count);
}
