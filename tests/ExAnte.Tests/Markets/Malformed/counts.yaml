items: {a: 1}
buyers:
  - {name: b0, count: -1, model: unit-demand, values: {a: 1}}
  - {name: b1, count: 0.5, model: unit-demand, values: {a: 1}}
  - {name: b2, count: .nan, model: unit-demand, values: {a: 1}}
  - {name: b3, count: 10000001, model: unit-demand, values: {a: 1}}
#! 3:23: count: expected a whole
#! 4:23: count: expected a whole
#! 5:23: count: expected a whole
#! 6:23: limit of 10,000,000
