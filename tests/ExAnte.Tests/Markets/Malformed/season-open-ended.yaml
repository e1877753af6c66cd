season: {from: 2027-03-01}
items: {a: 1}
buyers: [{name: x, arrivals: 3, model: unit-demand, values: {a: 1}}]
#! 1: the key 'to' is missing
