objective: welfare
items: {seat: 1}
buyers:
  - {name: a, model: unit-demand, values: {seat: 1}}
  - {name: b, model: budget-single-item, values: {seat: {pareto: {scale: 1, shape: 1}}}}
  - {name: c, model: budget-single-item, budget: 1, values: {seat: 1}}
#! 4:22: cannot serve the objective welfare
#! 5: welfare is unbounded
#! 6: budget
