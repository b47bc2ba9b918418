import * as opt from "@opt/all";
import { InputError } from "@opt/core";
import { exercise } from "./exercise.js";

globalThis.exercise = (slowText) => exercise(opt, InputError, slowText);
