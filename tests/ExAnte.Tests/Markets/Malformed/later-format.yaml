format: 2
novelty: 1
items: {seat: 1}
buyers:
  - name: fans
    model: unit-demand
    values:
      seat: 5
#! 1:9: format: this version of exante reads format 1
