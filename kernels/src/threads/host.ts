// What threads need of Node or a browser. Node's modules are asked for at run time, so no bundler meets an import of
// them.

export interface Thread {
  post(message: unknown): void;
  stop(): void;
  /** Settles once it listens, or has failed. */
  ready: Promise<unknown>;
}

interface NodeWorker {
  postMessage(message: unknown): void;
  terminate(): unknown;
  on(event: string, listener: () => void): void;
  unref(): void;
}

interface NodeModules {
  os: { availableParallelism(): number };
  worker_threads: { Worker: new (source: string, options: object) => NodeWorker };
}

interface Globals {
  process?: { getBuiltinModule?<Name extends keyof NodeModules>(name: Name): NodeModules[Name] };
  navigator?: { hardwareConcurrency?: number };
  crossOriginIsolated?: boolean;
  WorkerGlobalScope?: unknown;
}

const globals = globalThis as Globals;
const known: { processors?: number } = {};

/** A page's own thread may not wait, and without cross-origin isolation no memory can be passed to another. */
function countProcessors(): number {
  const inNode = globals.process?.getBuiltinModule?.("os").availableParallelism();
  const inWorker = globals.crossOriginIsolated && globals.WorkerGlobalScope && globals.navigator?.hardwareConcurrency;
  return (typeof SharedArrayBuffer === "function" && (inNode || Number(inWorker))) || 1;
}

/** How many threads can work on one memory here. */
export function processors(): number {
  known.processors ??= countProcessors();
  return known.processors;
}

/** `listener` is the text of a function, which gets each message. The thread never keeps Node alive. */
export function startThread(listener: string): Thread {
  const node = globals.process?.getBuiltinModule?.("worker_threads");
  if (node) {
    const source = `process.getBuiltinModule("worker_threads").parentPort.on("message", ${listener})`;
    const worker = new node.Worker(source, { eval: true, execArgv: [] });
    // One that fails to start takes no task, and so is not missed.
    worker.on("error", () => {});
    worker.unref();
    return { post: (message) => worker.postMessage(message), stop: () => worker.terminate(), ready: Promise.resolve() };
  }
  const source = `const listen = ${listener}; onmessage = ({ data }) => listen(data); postMessage(0)`;
  const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const worker = new Worker(address);
  const ready = new Promise((settle) => Object.assign(worker, { onmessage: settle, onerror: settle }));
  return {
    post: (message) => worker.postMessage(message),
    stop: () => worker.terminate(),
    ready: ready.then(() => URL.revokeObjectURL(address)),
  };
}
