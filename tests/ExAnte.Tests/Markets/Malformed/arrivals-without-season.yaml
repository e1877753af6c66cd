items: {a: 1}
buyers: [{name: x, arrivals: 3, model: unit-demand, values: {a: 1}}]
#! 2:30: arrivals need a season
