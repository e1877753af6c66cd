# unit-demand: each guest books one room at most, whichever leaves her the greatest surplus.
# Holidaymakers book first. Prices rise as rooms fill, to keep some for the conference guests who come later.
# The figures are synthetic.
items: {garden: 14, sea-view: 6, penthouse: 2}
buyers:
  - name: holidaymakers
    count: 45
    model: unit-demand
    values:
      garden: {uniform: {min: 60, max: 170}}
      sea-view: {normal: {mean: 160, sd: 45}}
  - name: conference
    count: 12
    model: unit-demand
    values:
      garden: {normal: {mean: 150, sd: 35}}
      sea-view: {lognormal: {mu: 5.3, sigma: 0.3}}
      penthouse: {exponential: {mean: 220}}
