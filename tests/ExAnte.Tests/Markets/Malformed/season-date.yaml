season: {from: 01/03/2027, to: 2027-02-30}
items: {a: 1}
buyers: [{name: x, arrivals: 3, model: unit-demand, values: {a: 1}}]
#! 1: season.from: expected a date such as 2027-03-01
