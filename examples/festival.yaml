# All four models in one market. The tour operators earn more from a bundle than from its parts, so they have no cost
# shares, and the others have no exact sale probabilities. Only the hybrid composer serves them all, operators first.
# The figures are synthetic.
items: {saturday: 25, sunday: 25}
buyers:
  - {name: locals, count: 30, model: budget-single-item, budget: 70, values: {saturday: {uniform: {min: 20, max: 110}}}}
  - name: day-trippers
    count: 30
    model: unit-demand
    values: {saturday: {normal: {mean: 70, sd: 25}}, sunday: {normal: {mean: 60, sd: 25}}}
  - name: campers
    count: 15
    model: additive-budget
    budget: 140
    values: {saturday: {gamma: {shape: 6, scale: 13}}, sunday: {gamma: {shape: 6, scale: 11}}}
  - name: operators
    count: 6
    model: correlated-matroid
    types:
      - {probability: 0.5, values: {saturday: 110, sunday: 60}}
      - {probability: 0.5, values: {saturday: 60, sunday: 110}}
