season: 30
items: {a: 1}
buyers: [{name: x, arrivals: 3, model: unit-demand, values: {a: 1}}]
#! 1: one of the keys 'length', 'from' or 'periods'
