season: {length: 30}
order: any
items: {a: 1}
buyers:
  - {name: counted, count: 3, model: unit-demand, values: {a: 1}}
  - {name: both, count: 3, arrivals: 3, model: unit-demand, values: {a: 1}}
  - {name: neither, model: unit-demand, values: {a: 1}}
  - {name: negative, arrivals: [3, -1], model: unit-demand, values: {a: 1}}
  - {name: empty, arrivals: [], model: unit-demand, values: {a: 1}}
  - {name: words, arrivals: many, model: unit-demand, values: {a: 1}}
  - {name: misspelt, arivals: 3, model: unit-demand, values: {a: 1}}
  - {name: unpaced, arrivals: {file: a.csv, before-end: lead}, model: unit-demand, values: {a: 1}}
  - {name: twice, arrivals: {file: a.csv, column: n, expected: 4}, model: unit-demand, values: {a: 1}}
  - {name: vague, arrivals: {file: a.csv}, model: unit-demand, values: {a: 1}}
  - {name: crowd, arrivals: 1e12, model: unit-demand, values: {a: 1}}
#! 2: Remove 'order', or remove 'season'
#! 5: Write 'arrivals' in place of 'count'
#! 6: no 'count'. Remove it
#! 7: the key 'arrivals' is missing
#! 8: of at least 0, but this is '-1'
#! 9: the list is empty
#! 10: but this is 'many'
#! 11: Did you mean 'arrivals'?
#! 12: the key 'expected' is missing
#! 13: 'expected' goes with 'before-end'
#! 14: 'column' or 'before-end'
#! 15: past the limit of 10,000,000
