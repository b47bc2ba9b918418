import { render } from "preact";
import { App } from "./app/app.js";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/editor.css";
import "./styles/figures.css";
import "./styles/results.css";
import "./styles/solve.css";
import "./styles/tables.css";

render(<App />, document.getElementById("app") as HTMLElement);
