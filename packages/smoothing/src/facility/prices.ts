import type { Costs } from "./input.js";

export function total(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/**
 * Dual ascent: raises each price in turn, as far as the opening costs that the others leave unpaid allow. The prices
 * must be feasible, and stay so.
 */
export function raisePrices({ opening, service, clients }: Costs, prices: Float64Array): void {
  const unpaid = opening.map((cost, i) => {
    const row = service[i];
    let paid = 0;
    for (let j = 0; j < clients; j++) if (prices[j] > row[j]) paid += prices[j] - row[j];
    return Math.max(0, cost - paid);
  });
  for (let j = 0; j < clients; j++) {
    const old = prices[j];
    let price = Infinity;
    for (let i = 0; i < unpaid.length; i++) price = Math.min(price, Math.max(old, service[i][j]) + unpaid[i]);
    for (let i = 0; price > old && i < unpaid.length; i++) {
      const extra = price - Math.max(old, service[i][j]);
      if (extra > 0) unpaid[i] = Math.max(0, unpaid[i] - extra);
    }
    prices[j] = price;
  }
}

/** For each client, the facility that would serve it most cheaply if it were alone, and its least service cost. */
export function soloChoices({ opening, service, clients }: Costs): { choices: Int32Array; floors: Float64Array } {
  const choices = new Int32Array(clients);
  const floors = new Float64Array(clients).fill(Infinity);
  const bills = floors.slice();
  for (const [i, row] of service.entries()) {
    for (let j = 0; j < clients; j++) {
      floors[j] = Math.min(floors[j], row[j]);
      if (row[j] + opening[i] < bills[j]) {
        bills[j] = row[j] + opening[i];
        choices[j] = i;
      }
    }
  }
  return { choices, floors };
}
