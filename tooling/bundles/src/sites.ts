import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import * as vite from "vite";

export interface Site {
  url: string;
  close(): Promise<void>;
}

async function listen(listener: RequestListener): Promise<Site> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: async () => server.close().closeAllConnections(),
  };
}

export function serveFolder(folder: string, headers: Record<string, string> = {}): Promise<Site> {
  const files = sirv(folder);
  return listen((request, response) => files(request, response.setHeaders(new Map(Object.entries(headers)))));
}

export async function serveWithVite(project: string): Promise<Site> {
  const server = await vite.createServer({ root: project, logLevel: "error", server: { host: "127.0.0.1", port: 0 } });
  await server.listen();
  return { url: server.resolvedUrls?.local[0] as string, close: () => server.close() };
}
