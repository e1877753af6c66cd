# additive-budget: a sponsor takes every slot that is worth its price, best value first, until her budget runs out.
# `each` makes one buyer from each row of the table, and $budget stands for that row's cell. The figures are synthetic.
items: {stage-banner: 2, lanyard: 1, booth: 4}
buyers:
  - name: sponsors
    each: sponsors.csv
    model: additive-budget
    budget: $budget
    values:
      stage-banner: {exponential: {mean: $reach}}
      lanyard: {uniform: {min: 0, max: $reach}}
      booth: {normal: {mean: 2500, sd: 700}}
