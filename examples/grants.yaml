# budget-single-item with the welfare objective: the k-choice prophet inequality.
# Applicants come one by one, and the four grants should go to the most valuable projects.
# `plan` shows the gambler's threshold, and `compare` shows what hindsight would achieve. The figures are synthetic.
objective: welfare
items: {grant: 4}
buyers:
  - {name: spring, count: 12, model: budget-single-item, values: {grant: {gamma: {shape: 4, scale: 10}}}}
  - {name: autumn, count: 8, model: budget-single-item, values: {grant: {exponential: {mean: 45}}}}
