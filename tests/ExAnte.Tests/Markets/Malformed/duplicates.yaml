items: {a: 1, a: 2}
buyers:
  - {name: x, model: unit-demand, values: {a: 1}}
  - {name: x, model: unit-demand, values: {a: 1, A: 2}}
#! 1:15: duplicate key 'a'
#! 4:12: duplicate name 'x'
#! 4:50: 'a' is named twice
