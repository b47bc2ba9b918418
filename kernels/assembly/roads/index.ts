export { growTree, loadTree } from "./trees";
