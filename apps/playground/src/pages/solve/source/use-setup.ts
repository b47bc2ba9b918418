import { useEffect, useState } from "preact/hooks";
import type { Route } from "../../../app/route.js";
import { recall, remember } from "../../../app/storage.js";
import { messageOf } from "../../../ui/format.js";
import { examples } from "./examples.js";
import { decodeLink, fromJson, type Setup, toJson } from "./link.js";

const MAX_DRAFT_LENGTH = 1e6;
const BLANK = '{"text":""}';

function readDraft(): Setup | undefined {
  try {
    return fromJson(recall("sessionStorage", "draft") ?? "");
  } catch {
    return undefined;
  }
}

/** The setup that the page opens with, and whether it is ours, and so may be solved unasked. */
export function firstSetup(route: Route | undefined): { setup: Setup; isExample: boolean } {
  const setup = readDraft() ?? (route?.query ? fromJson(BLANK) : undefined);
  return { setup: setup ?? examples[0].create(), isExample: !setup };
}

/** The setup being edited. It outlives a reload of the tab. */
export function useDraft(first: Setup): [Setup, (setup: Setup) => void] {
  const [setup, setSetup] = useState(first);
  useEffect(() => {
    const { text, bytes } = setup.source;
    const fits = !bytes && text.length > 0 && text.length <= MAX_DRAFT_LENGTH;
    if (setup !== first) remember("sessionStorage", "draft", fits ? toJson(setup) : undefined);
  }, [setup, first]);
  return [setup, setSetup];
}

/** Opens the model in the address, whenever there is a new one. */
export function useLink(route: Route | undefined, open: (setup: Setup) => void, fail: (message: string) => void): void {
  useEffect(() => {
    if (!route?.query) return undefined;
    let isCurrent = true;
    decodeLink(route.query).then(
      (setup) => isCurrent && open(setup),
      (error) => isCurrent && fail(messageOf(error)),
    );
    return () => {
      isCurrent = false;
    };
  }, [route]);
}

/** Drops a model from the address once it is no longer the one on the page. */
export function forgetLink(): void {
  if (location.hash.startsWith("#/solve?")) history.replaceState(null, "", "#/solve");
}
