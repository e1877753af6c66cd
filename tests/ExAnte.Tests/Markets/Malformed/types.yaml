items: {seat: 1}
buyers:
  - {name: b0, model: correlated-matroid, types: [{probability: 0.5, values: {seat: 1}}]}
  - {name: b1, model: correlated-matroid, types: [{probability: 1, values: {seat: 1}}, {values: {seat: 2}}]}
  - {name: b2, model: correlated-matroid, types: [{values: {seat: -1}}]}
  - {name: b3, model: correlated-matroid, types: [{values: {}}]}
  - {name: b4, model: correlated-matroid, types: types.csv}
  - {name: b5, model: correlated-matroid, types: {file: absent.csv, columns: {seat: 1}}}
#! 3: probabilities sum to 0.5
#! 4: has no 'probability'
#! 5: expected a number of at least 0
#! 6: no type values any item
#! 7: expected a list of types
#! 8: absent.csv: there is no such file
