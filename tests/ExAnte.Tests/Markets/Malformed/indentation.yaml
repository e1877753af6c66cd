items: {seat: 1}
buyers:
  - name: fans
   model: unit-demand
    values:
      seat: 5
#! 4: not valid YAML
