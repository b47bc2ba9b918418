import { OptError } from "@opt/core";

/** The oracle's answer about `point` cannot be used. */
export class OracleError extends OptError {
  override name = "OracleError";

  constructor(
    readonly reason: "malformed" | "not-violated" | "origin-not-interior" | "outside-radius",
    readonly point: Float64Array,
    message: string,
  ) {
    super(message);
  }
}
