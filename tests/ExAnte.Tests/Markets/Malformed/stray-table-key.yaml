items: {seat: 1}
buyers:
  - name: fans
    model: unit-demand
    values:
      seat: 5
    decimal: comma
#! 7:14: the entry has none
