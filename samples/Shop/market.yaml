# Synthetic. The season is long so that the sample works on any day; a real one ends when the doors open.
season: {from: 2025-01-01, to: 2045-01-01}
price-step: 0.50
items:
  stalls: 40
  balcony: 25
buyers:
  - name: visitor
    arrivals: 400
    model: unit-demand
    values:
      stalls: {normal: {mean: 60, sd: 15}}
      balcony: {normal: {mean: 35, sd: 10}}
