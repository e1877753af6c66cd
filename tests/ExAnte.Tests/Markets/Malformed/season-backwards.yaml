season: {from: 2027-03-01, to: 2027-03-01}
items: {a: 1}
buyers: [{name: x, arrivals: 3, model: unit-demand, values: {a: 1}}]
#! 1: the season must end after it starts
