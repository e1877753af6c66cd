min-price: 50
confidence: 95
items:
  a: {units: 1, max-price: 40}
  b: {units: 1, price-step: 25, min-price: 51, max-price: 74}
buyers: [{name: x, model: unit-demand, values: {a: 1}}]
#! 2: confidence: expected a chance above 0 and below 1
#! 4: min-price 50 is above max-price 40
#! 5: no multiple of price-step 25 lies from min-price 51 to max-price 74
