items: {a: 1, b: 1}
products: {b: [a]}
buyers: [{name: x, model: unit-demand, values: {a: 1}}]
#! 2: duplicate name 'b': it is also the item on line 1
