items:
  a: -1
  b: 2.5
  c: .inf
  d: 1e12
  e:
buyers: [{name: x, model: unit-demand, values: {a: 1}}]
#! 2:6: items.a: expected a whole number
#! 3:6: items.b: expected a whole number
#! 4:6: items.c: expected a whole number
#! 5:6: limit of 1,000,000,000
#! 6: items.e: expected a whole number of at least 0, or a mapping such as {units: 10, cost: 5}, but this is empty
