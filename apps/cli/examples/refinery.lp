\ One day at a small refinery, in thousands of barrels and thousands of dollars.
\ Two crudes are distilled, and some of the fuel oil is cracked into lighter products.
\ The dual of a row is what one more unit of its limit would add to the profit.

Maximize
  profit: 104 petrol + 96 diesel + 55 fuel_oil - 78 light_crude - 66 heavy_crude - 9 cracked

Subject To
  \ No more is sold than is made.
  petrol_yield:   petrol   - 0.45 light_crude - 0.20 heavy_crude - 0.55 cracked <= 0
  diesel_yield:   diesel   - 0.35 light_crude - 0.30 heavy_crude - 0.35 cracked <= 0
  fuel_oil_yield: fuel_oil - 0.15 light_crude - 0.45 heavy_crude +      cracked <= 0

  \ The plant's limits, and a promise to a customer.
  distillation:    light_crude + heavy_crude <= 100
  cracker:         cracked <= 20
  sulphur:         0.4 light_crude + 2.4 heavy_crude <= 120
  diesel_contract: diesel >= 30

Bounds
  light_crude <= 70
  petrol <= 55
End
