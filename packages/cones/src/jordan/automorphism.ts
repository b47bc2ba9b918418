import { InputError, type Vector } from "@opt/linalg";
import type { Layout } from "../layout.js";
import type { Operator } from "./block.js";
import type { Automorphism } from "./types.js";

/** One map for each factor. The inverses are carried along, so none is ever solved for. */
export class BlockAutomorphism implements Automorphism {
  /** Maps with the same `signature` act on the same cone. */
  constructor(
    private readonly layout: Layout,
    private readonly signature: string,
    private readonly forward: readonly Operator[],
    private readonly backward: readonly Operator[],
  ) {}

  apply(x: Vector): Float64Array {
    const parts = this.layout.read(x, "x");
    return this.layout.build((out, k) => this.forward[k].apply(parts[k], out));
  }

  compose(first: Automorphism): Automorphism {
    if (!(first instanceof BlockAutomorphism && first.signature === this.signature)) {
      throw new InputError("first", "must be an automorphism of the same cone");
    }
    const forward = this.forward.map((map, k) => map.after(first.forward[k]));
    const backward = first.backward.map((map, k) => map.after(this.backward[k]));
    return new BlockAutomorphism(this.layout, this.signature, forward, backward);
  }

  inverse(): Automorphism {
    return new BlockAutomorphism(this.layout, this.signature, this.backward, this.forward);
  }

  adjoint(): Automorphism {
    const [forward, backward] = [this.forward, this.backward].map((maps) => maps.map((map) => map.adjoint()));
    return new BlockAutomorphism(this.layout, this.signature, forward, backward);
  }
}
