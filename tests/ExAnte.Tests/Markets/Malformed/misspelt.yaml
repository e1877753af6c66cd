composr: auto
order: lsited
items: {seat: 1}
buyers:
  - name: a
    model: unit-demnd
  - name: b
    modle: unit-demand
    values: {seat: 1}
  - name: c
    model: additive-budget
    budgt: 5
    values:
      saet: {unifrom: {min: 0, max: 1}}
  - name: d
    eahc: rows.csv
    model: unit-demand
    values: {seat: $value}
#! 1:1: Did you mean 'composer'?
#! 2:8: Did you mean 'listed'?
#! 6:12: Did you mean 'unit-demand'?
#! 8:5: Did you mean 'model'?
#! 12:5: Did you mean 'budget'?
#! 14:7: Did you mean 'seat'?
#! 14:14: Did you mean 'uniform'?
#! 16:5: Did you mean 'each'?
