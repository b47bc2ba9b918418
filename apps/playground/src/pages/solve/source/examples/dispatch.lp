\ Three generators share a load. Fuel costs rise with
\ the square of output. The dual of "load" is the price.

Minimize
  fuel: 20 coal + 28 gas + 12 hydro
      + [ 0.08 coal^2 + 0.05 gas^2 + 0.3 hydro^2 ] / 2

Subject To
  load:      coal + gas + hydro = 500
  emissions: 0.9 coal + 0.4 gas <= 260

Bounds
  50 <= coal <= 300
  gas <= 250
  hydro <= 90
End
