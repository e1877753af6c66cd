gamma: 1.5
tolerance: 0
partial-sharing: maybe
items: {seat: 1}
buyers:
  - name: fans
    model: unit-demand
    values:
      seat: 5
#! 1:8: gamma: expected 'auto', 'tight', 'paper' or a number above 0
#! 2:12: tolerance: expected a share
#! 3:18: 'true' or 'false'
