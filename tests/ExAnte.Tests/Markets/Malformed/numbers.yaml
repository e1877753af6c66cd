items: {seat: 1}
buyers:
  - {name: b0, model: unit-demand, values: {seat: .nan}}
  - {name: b1, model: unit-demand, values: {seat: {exponential: {mean: Infinity}}}}
  - {name: b2, model: unit-demand, values: {seat: 1e999}}
  - {name: b3, model: unit-demand, values: {seat: 1e19}}
  - {name: b4, model: unit-demand, values: {seat: "1,200"}}
  - {name: b5, model: unit-demand, values: {seat: $price}}
  - {name: b6, model: unit-demand, values: {seat: {exponential: {mean: 1,5}}}}
  - {name: b7, model: unit-demand, values: {seat: {exponential: {mean:5}}}}
  - {name: b8, model: unit-demand, values: {seat: 0x10}}
#! 3: values.seat: expected a number
#! 4: exponential.mean: expected a number
#! 5: expected a number
#! 6: limit of 1e18
#! 7: no thousands separator
#! 8: needs 'each'
#! 9: If a comma split a number
#! 10: Put a space after the colon
#! 11: expected a number
