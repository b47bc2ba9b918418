import { messageOf } from "../ui/format.js";
import { type TaskName, tasks } from "./tasks.js";

addEventListener("message", ({ data }: MessageEvent<{ name: TaskName; input: never }>) => {
  try {
    postMessage({ output: tasks[data.name](data.input) });
  } catch (error) {
    postMessage({ error: messageOf(error) });
  }
});
