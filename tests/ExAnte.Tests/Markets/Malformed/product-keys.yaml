items: {a: 1}
products:
  none: []
  zero: {uses: {a: 0}}
  costly: {uses: [a], cost: 3}
  word: a
buyers: [{name: x, model: unit-demand, values: {a: 1}}]
#! 3: the list is empty
#! 4: expected a whole number of at least 1
#! 5: unknown key 'cost'
#! 6: expected a list of items
