season: {periods: 10}
items: {a: 1}
buyers:
  - {name: thirds, arrivals: [1, 1, 1], model: unit-demand, values: {a: 1}}
  - {name: early, arrivals: [1, 3], model: unit-demand, values: {a: 1}}
  - {name: late, arrivals: [1, 2.5], model: unit-demand, values: {a: 1}}
#! 4: 3 equal parts do not divide the season's 10 periods
#! 6: the chances of period 6 sum to 1.1
