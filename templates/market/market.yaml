# A starter market: places on a course, sold through March to two kinds of buyer. Every number in it is synthetic.
#
#   exante plan market.yaml                   what to charge whom and when, and what that is sure to earn on average
#   exante simulate market.yaml               what it earns over many seasons
#   exante run market.yaml --bids bids.csv    one real season

# Buyers come at random between these dates. 'to' is the first day on which nothing is sold.
season: {from: 2027-03-01, to: 2027-04-01}

# Prices are in whole cents. 'min-price' and 'max-price' would limit them.
price-step: 0.01

# What is for sale, as name: units. The long form is {units: 8, cost: 20, salvage: 5}.
items:
  evening: 8
  weekend: 5

buyers:
  # Each of these buyers takes at most one place, whichever leaves her the most after paying.
  - name: students
    arrivals: 25                 # how many such buyers you expect, whether or not they buy
    model: unit-demand           # 'exante plugins list' shows the other models
    values:
      # What a place is worth to her, as a column of past bids. Put your own CSV or xlsx table here.
      evening: {data: {file: past-bids.csv, column: bid, where: {item: evening}}}
      weekend: {data: {file: past-bids.csv, column: bid, where: {item: weekend}}}

  # These want only a weekend place, and tend to come late.
  - name: firms
    arrivals: [1, 4]             # expected in each half of the season
    model: budget-single-item
    values:
      # With no data, state a distribution: uniform, normal, lognormal, exponential, discrete and others.
      weekend: {uniform: {min: 100, max: 400}}
