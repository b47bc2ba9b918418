\ These orders cannot all be met. The Conflict tab
\ names the limits to blame: ease one, and solve again.

Minimize
  cost: 4 north_bolts + 5 south_bolts
      + 7 north_gears + 6 south_gears

Subject To
  bolt_orders: north_bolts + south_bolts >= 120
  gear_orders: north_gears + south_gears >= 90
  north_hours: north_bolts + 2 north_gears <= 100
  south_hours: south_bolts + 2 south_gears <= 400
  steel:       north_bolts + south_bolts
             + 3 north_gears + 3 south_gears <= 500

Bounds
  south_gears <= 30
End
