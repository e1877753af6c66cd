items: {fri: 1, sat: 1, sun: 1}
products:
  weekend: [fri, sat]
  typo: [fri, sta]
  nested: [weekend, sun]
  double: [sat, sat]
  week: {consecutive: {from: sat, length: 7}}
buyers:
  - {name: choosy, model: unit-demand, values: {weekend: 5, sat: 3}}
#! 4: Did you mean 'sat'?
#! 5: 'weekend' is a product
#! 6: write {uses: {sat: 2}}
#! 7: would run past the last item, 'sun'
