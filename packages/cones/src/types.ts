/** A cone for a vector s. In a product, the factors take consecutive entries. */
export type Cone =
  /** s = 0. */
  | { type: "zero"; size: number }
  /** s ≥ 0. */
  | { type: "nonnegative"; size: number }
  /** s₀ ≥ ‖(s₁, …)‖. */
  | { type: "second-order"; size: number }
  /** 2s₀s₁ ≥ ‖(s₂, …)‖², with s₀, s₁ ≥ 0. */
  | { type: "rotated-second-order"; size: number }
  /**
   * A positive semidefinite matrix of this order, in order·(order + 1)/2 entries: its lower triangle row by row,
   * S₀₀, S₁₀, S₁₁, S₂₀, …, with the entries as they are (no factor √2).
   */
  | { type: "semidefinite"; order: number }
  /** s₁·exp(s₀/s₁) ≤ s₂, with s₁ ≥ 0. */
  | { type: "exponential" }
  /** −s₀·exp(s₁/s₀ − 1) ≤ s₂, with s₀ ≤ 0. */
  | { type: "dual-exponential" }
  /** s₀^α·s₁^(1−α) ≥ |s₂|, with s₀, s₁ ≥ 0. */
  | { type: "power"; alpha: number }
  /** (s₀/α)^α·(s₁/(1−α))^(1−α) ≥ |s₂|, with s₀, s₁ ≥ 0. */
  | { type: "dual-power"; alpha: number };
