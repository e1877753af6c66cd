items: {seat: 1
buyers:
  - name: fans
    model: unit-demand
    values:
      seat: 5
#! 1:8: not closed
