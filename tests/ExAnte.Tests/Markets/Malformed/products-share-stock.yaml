items: {fri: 1, sat: 1, sun: 1}
products: {weekend: [fri, sat]}
buyers:
  - {name: greedy, model: additive-budget, values: {weekend: 5, sat: 3}}
  - {name: choosy, model: unit-demand, values: {weekend: 5, sat: 3}}
  - {name: apart, model: additive-budget, values: {weekend: 5, sun: 3}}
  - {name: typed, model: correlated-matroid, types: [{values: {weekend: 5, fri: 3}}]}
  - {name: limited, model: correlated-matroid, matroid: {uniform: {rank: 1}}, types: [{values: {weekend: 5, fri: 3}}]}
#! 4: both use the item 'sat'
#! 7: both use the item 'fri'
