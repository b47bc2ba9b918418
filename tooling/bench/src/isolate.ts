import { type ChildProcess, fork } from "node:child_process";

/** A call of the function that `module` exports as `name`. */
export interface Call {
  module: string;
  name: string;
  args: unknown[];
}

export type Reply<T> = { value: T } | { failure: "crash" | "overrun"; reason: string };

/**
 * A child process for one contestant, so that its crash or endless loop costs one file and not the run.
 * It lives from call to call, which keeps compiled code warm, and is replaced after a failure.
 */
export class Isolate {
  private child: ChildProcess | undefined;

  async call<T>(call: Call, deadlineSeconds: number): Promise<Reply<T>> {
    this.child ??= fork(new URL("../dist/isolate-host.js", import.meta.url), {
      serialization: "advanced",
      execArgv: ["--expose-gc"],
      // What a contestant prints goes to standard error, away from the table.
      stdio: ["ignore", 2, 2, "ipc"],
    });
    const { child } = this;
    let timer: NodeJS.Timeout | undefined;
    const reply = await new Promise<Reply<T>>((resolve) => {
      const overrun = (): void => resolve({ failure: "overrun", reason: `stopped after ${deadlineSeconds} s` });
      timer = setTimeout(overrun, Math.min(1000 * deadlineSeconds, 2 ** 31 - 1));
      child.removeAllListeners("message").removeAllListeners("exit").removeAllListeners("error");
      child.on("message", (message) => resolve(message as Reply<T>));
      child.on("exit", (code, signal) => resolve({ failure: "crash", reason: `ended with ${signal ?? code}` }));
      child.on("error", (error) => resolve({ failure: "crash", reason: error.message }));
      child.send(call);
    });
    clearTimeout(timer);
    if ("failure" in reply) this.close();
    return reply;
  }

  close(): void {
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }
}
