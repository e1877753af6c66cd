items: {seat: 1}
buyers:
  - {name: b0, model: unit-demand, values: {seat: {uniform: {min: 5, max: 1}}}}
  - {name: b1, model: unit-demand, values: {seat: {normal: {mean: 5, sd: -1}}}}
  - {name: b2, model: unit-demand, values: {seat: {pareto: {scale: 1, shape: 0.9}}}}
  - {name: b3, model: unit-demand, values: {seat: {lognormal: {mu: 120, sigma: 30}}}}
  - {name: b4, model: unit-demand, values: {seat: {gamma: {shape: 0, scale: 1}}}}
  - {name: b5, model: unit-demand, values: {seat: {uniform: {min: 1}}}}
  - {name: b6, model: unit-demand, values: {seat: {uniform: [0, 1]}}}
  - {name: b7, model: unit-demand, values: {seat: {}}}
  - {name: b8, model: unit-demand, values: {seat: {exponential: {mean: 1}, discrete: {values: [1]}}}}
  - {name: b9, model: unit-demand, values: {seat: [1, 2]}}
  - {name: b10, model: unit-demand, values: {seat: {weibull: {shape: 0.001, scale: 1}}}}
#! 3: min (5) is above max (1)
#! 4: normal.sd: expected a number of at least 0
#! 5: pareto.shape: with a shape below 1, revenue is unbounded
#! 6: natural logarithm
#! 7: gamma.shape: expected a number above 0
#! 8: 'max' is missing
#! 9: the keys 'min' and 'max', but this is a list
#! 10: one of the keys 'uniform'
#! 11: exclude each other
#! 12: expected a number, or a prior
#! 13: limit of 1e18
