import type { ComponentType } from "preact";
import type { Route } from "../app/route.js";

export interface PageProps {
  /** Undefined while another page is shown. */
  route: Route | undefined;
}

export interface Page {
  /** Part of the page's address, so it must never change. */
  id: string;
  title: string;
  load(): Promise<ComponentType<PageProps>>;
}

/** The first is the home page. */
export const pages: readonly Page[] = [
  { id: "solve", title: "Solve", load: async () => (await import("./solve/page.js")).SolvePage },
  { id: "paths", title: "LP paths", load: async () => (await import("./polygon/page.js")).PolygonPage },
  { id: "rescaling", title: "Rescaling", load: async () => (await import("./rescaling/page.js")).RescalingPage },
  { id: "balls", title: "Enclosing ball", load: async () => (await import("./balls/page.js")).BallsPage },
  { id: "spectrum", title: "Spectrum", load: async () => (await import("./spectrum/page.js")).SpectrumPage },
  { id: "portfolio", title: "Portfolio", load: async () => (await import("./frontier/page.js")).FrontierPage },
  { id: "max-cut", title: "Max-cut", load: async () => (await import("./max-cut/page.js")).MaxCutPage },
  { id: "facilities", title: "Facilities", load: async () => (await import("./facilities/page.js")).FacilitiesPage },
  { id: "traffic", title: "Traffic", load: async () => (await import("./traffic/page.js")).TrafficPage },
];
