\ A week in a furniture workshop.
\ Change a number, then press Ctrl+Enter.

Maximize
  profit: 45 chairs + 140 tables
        + 110 desks + 65 shelves

Subject To
  \ Hours at each bench, and square metres of oak.
  sawing:    chairs + 3 tables + 2 desks + shelves <= 260
  joinery:   2 chairs + 4 tables + 4 desks + shelves <= 400
  finishing: chairs + 2 tables + 3 desks + 2 shelves <= 300
  oak:       chairs + 5 tables + 3 desks + 3 shelves <= 480

  \ Each table is sold with at least four chairs.
  dining_sets: chairs - 4 tables >= 0

Bounds
  desks >= 5
  shelves <= 60
End
