# budget-single-item: everyone wants one ticket.
# A student who faces a price above her budget of 45 may pay all of it for a chance at a ticket.
# The figures are synthetic.
items: {ticket: 20}
buyers:
  - name: students
    count: 60
    model: budget-single-item
    budget: 45
    values:
      ticket: {lognormal: {mu: 3.7, sigma: 0.5}}
  - name: fans
    count: 30
    model: budget-single-item
    values:
      ticket: {discrete: {values: [40, 65, 120], probabilities: [0.5, 0.35, 0.15]}}
