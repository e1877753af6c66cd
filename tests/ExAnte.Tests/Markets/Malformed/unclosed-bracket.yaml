items: {seat: 1}
buyers:
  - name: fans
    model: unit-demand
    values:
      seat: {discrete: {values: [1, 2}}
#! 6:33: not closed
