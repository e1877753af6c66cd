# Three flights through a hub, on sale for 60 days. A connecting trip is a product: a seat on each of two flights, or nothing.
# Holidaymakers book early and business travellers late, so the early prices must keep seats back. The figures are synthetic.
season: {length: 60}
price-step: 1
items:
  oslo-hub: {units: 60, cost: 12}
  hub-rome: {units: 50, cost: 15}
  hub-lisbon: {units: 40, cost: 18}
products:
  oslo-rome: [oslo-hub, hub-rome]
  oslo-lisbon: [oslo-hub, hub-lisbon]
buyers:
  - {name: commuters, arrivals: [10, 20, 40], model: budget-single-item, values: {oslo-hub: {normal: {mean: 130, sd: 40}}}}
  - {name: to-rome, arrivals: [30, 25, 20], model: budget-single-item, values: {hub-rome: {normal: {mean: 140, sd: 45}}}}
  - {name: to-lisbon, arrivals: [25, 20, 15], model: budget-single-item, values: {hub-lisbon: {normal: {mean: 160, sd: 50}}}}
  # Either city will do, and she books one trip at most, so both trips may use the first flight.
  - name: holidaymakers
    arrivals: [45, 25, 5]
    model: unit-demand
    values:
      oslo-rome: {lognormal: {mu: 5.3, sigma: 0.3}}
      oslo-lisbon: {lognormal: {mu: 5.35, sigma: 0.3}}
  - {name: business, arrivals: [2, 5, 18], model: budget-single-item, values: {oslo-rome: {gamma: {shape: 9, scale: 50}}}}
