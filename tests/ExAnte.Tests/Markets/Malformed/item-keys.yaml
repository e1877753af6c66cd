price-step: 0
items:
  a: {units: 1, cost: -2}
  b: {cost: 2}
  c: {units: 1, salvge: 2}
buyers: [{name: x, model: unit-demand, values: {a: 1}}]
#! 1: price-step: expected a step
#! 3: items.a.cost: expected a number of at least 0
#! 4: the key 'units' is missing
#! 5: Did you mean 'salvage'?
