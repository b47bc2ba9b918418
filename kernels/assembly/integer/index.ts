export { shortenPair } from "./lehmer";
