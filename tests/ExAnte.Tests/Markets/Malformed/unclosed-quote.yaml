items: {seat: 1}
buyers:
  - name: "fans
    model: unit-demand
    values:
      seat: 5
#! 3:11: quote that opens here is not closed
