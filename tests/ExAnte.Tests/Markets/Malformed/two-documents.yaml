items: {seat: 1}
buyers:
  - name: fans
    model: unit-demand
    values:
      seat: 5
---
items: {}
#! 8:1: second YAML document
