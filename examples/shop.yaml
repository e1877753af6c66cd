# A season with prices in cents: 40 coats to sell in March, to shoppers who come at random.
# Each coat sold costs 8 to ship, and an outlet pays 30 for each one that is left. The figures are synthetic.
season: {from: 2027-03-01, to: 2027-04-01}
price-step: 0.01
items:
  coat: {units: 40, cost: 8, salvage: 30}
buyers:
  - name: shoppers
    arrivals: [90, 60, 50]    # expected in each third of the month
    model: budget-single-item
    values:
      coat: {lognormal: {mu: 4.4, sigma: 0.35}}
