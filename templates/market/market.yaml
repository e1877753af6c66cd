# A starter market: places on a course, sold to two kinds of buyer. Every number in it is synthetic.
#
#   exante plan market.yaml                   what to charge whom, and what that is sure to earn on average
#   exante simulate market.yaml               what it earns over many sales
#   exante run market.yaml --bids bids.csv    one real sale

objective: revenue

# What is for sale, as name: units.
items:
  evening: 8
  weekend: 5

buyers:
  # Each of these buyers takes at most one place, whichever leaves her the most after paying.
  - name: students
    count: 20                    # how many such buyers will come
    model: unit-demand           # 'exante plugins list' shows the other models
    values:
      # What a place is worth to her, as a column of past bids. Put your own CSV or xlsx table here.
      evening: {data: {file: past-bids.csv, column: bid, where: {item: evening}}}
      weekend: {data: {file: past-bids.csv, column: bid, where: {item: weekend}}}

  # These want only a weekend place, and can pay no more than their budget.
  - name: firms
    count: 4
    model: budget-single-item
    budget: 400
    values:
      # With no data, state a distribution: uniform, normal, lognormal, exponential, discrete and others.
      weekend: {uniform: {min: 100, max: 400}}
