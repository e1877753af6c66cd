items: {a: 1}
buyers:
  - {name: b0, count: 6e6, model: unit-demand, values: {a: 1}}
  - {name: b1, count: 6e6, model: unit-demand, values: {a: 1}}
#! 4:23: 12,000,000 buyers, and the limit is 10,000,000
