items: {seat: 1}
buyers:
  - name: fans
    model: unit-demand
    values:
      seat: !code 5
#! 6:13: the tag '!code'
