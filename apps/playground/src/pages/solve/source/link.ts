import { MAX_EDITABLE_BYTES } from "./file.js";
import { gunzip, gzip } from "./gzip.js";
import type { Source } from "./read.js";

export interface Settings {
  /** The first is the chosen method, and the others race against it. */
  methods: readonly string[];
  tolerance: number;
  presolve: boolean;
  relax: boolean;
}

export interface Setup {
  source: Source;
  settings: Settings;
}

export const DEFAULT_SETTINGS: Settings = { methods: ["auto"], tolerance: 1e-8, presolve: true, relax: false };
export const MAX_RACERS = 6;

/**
 * A link is `#/solve?v=1&model=…`, where the model is `toJson`, gzipped, in unpadded base64url. A version once released
 * must open for ever: add optional fields freely, but give any other change a new number and keep this reader.
 */
const VERSION = 1;
/** Firefox takes addresses of up to 1 MiB. */
const MAX_LINK_LENGTH = 1e6;

export function toJson({ source, settings }: Setup): string {
  return JSON.stringify({ name: source.name, text: source.text, ...settings });
}

/** Takes only the fields that it knows, each only if it has the right type. */
export function fromJson(json: string): Setup {
  const { name, text, methods, tolerance, presolve, relax }: Record<string, unknown> = JSON.parse(json);
  if (typeof text !== "string") throw new Error("there is no model");
  const names = new Set(Array.isArray(methods) ? methods.filter((method) => typeof method === "string") : []);
  const isTolerance = typeof tolerance === "number" && tolerance >= 1e-15 && tolerance <= 1e-2;
  return {
    source: { name: typeof name === "string" ? name : "model", text },
    settings: {
      methods: names.size > 0 ? [...names].slice(0, MAX_RACERS) : DEFAULT_SETTINGS.methods,
      tolerance: isTolerance ? tolerance : DEFAULT_SETTINGS.tolerance,
      presolve: presolve !== false,
      relax: relax === true,
    },
  };
}

/** The fragment of an address that restores `setup`. */
export async function encodeLink(setup: Setup): Promise<string> {
  const tooLarge = new Error("This model is too large for a link. Download it instead.");
  const json = toJson(setup);
  if (setup.source.bytes || new Blob([json]).size > MAX_EDITABLE_BYTES) throw tooLarge;
  const packed = await gzip(json);
  if ((4 / 3) * packed.length > MAX_LINK_LENGTH) throw tooLarge;
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return `#/solve?v=${VERSION}&model=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** `query` is what follows the question mark. */
export async function decodeLink(query: string): Promise<Setup> {
  const fields = new URLSearchParams(query);
  const version = Number(fields.get("v"));
  if (version > VERSION) throw new Error("This link was made by a later version of the playground.");
  try {
    if (version !== VERSION) throw new Error("there is no version");
    const binary = atob((fields.get("model") ?? "").replaceAll("-", "+").replaceAll("_", "/"));
    const packed = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const json = await gunzip(packed, MAX_EDITABLE_BYTES);
    if (json.length > MAX_EDITABLE_BYTES) throw new Error("the model is too large");
    return fromJson(new TextDecoder().decode(json));
  } catch (cause) {
    throw new Error("This link is damaged. Perhaps it was cut short when it was copied.", { cause });
  }
}
