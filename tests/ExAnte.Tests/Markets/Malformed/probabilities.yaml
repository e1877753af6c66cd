items: {seat: 1}
buyers:
  - {name: b0, model: unit-demand, values: {seat: {discrete: {values: [1, 2, 3], probabilities: [0.3, 0.3, 0.3]}}}}
  - {name: b1, model: unit-demand, values: {seat: {discrete: {values: [1, 2, 3], probabilities: [0.5, 0.3, 0.19]}}}}
  - {name: b2, model: unit-demand, values: {seat: {discrete: {values: [1, 2, 3], probabilities: [0.5, 0.5]}}}}
  - {name: b3, model: unit-demand, values: {seat: {discrete: {values: [1, 2, 3], probabilities: [1.5, 0, 0]}}}}
  - {name: b4, model: unit-demand, values: {seat: {discrete: {values: [1, 2, 3], probabilities: [0, 0, 0]}}}}
  - {name: b5, model: unit-demand, values: {seat: {mixture: [{weight: 0.5, exponential: {mean: 1}}, {weight: 0.3, exponential: {mean: 2}}]}}}
#! 3: probabilities sum to 0.9
#! 4: probabilities sum to 0.99
#! 5: 2 probabilities for 3 values
#! 6: expected a probability
#! 7: probabilities sum to 0
#! 8: weights sum to 0.8
