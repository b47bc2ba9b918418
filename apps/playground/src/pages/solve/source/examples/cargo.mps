* Which crates go in the van? Each is taken whole or left.
NAME          cargo
OBJSENSE
    MAX
ROWS
 N  value
 L  weight
 L  volume
COLUMNS
    first     'MARKER'  'INTORG'
    tools     value     60   weight   30
    tools     volume    2
    tiles     value     70   weight   45
    tiles     volume    3
    lamps     value     40   weight   10
    lamps     volume    5
    paint     value     35   weight   25
    paint     volume    2
    last      'MARKER'  'INTEND'
RHS
    limit     weight    80   volume   9
BOUNDS
 BV limit     tools
 BV limit     tiles
 BV limit     lamps
 BV limit     paint
ENDATA
