season: {length: 3, periods: 3}
items: {a: 1}
buyers: [{name: x, arrivals: 3, model: unit-demand, values: {a: 1}}]
#! 1: 'length' and 'periods' exclude each other
