# A market that uses this plugin's model. It is also the example on which 'exante plugins check' tests the model.
items: {ticket: 10}
buyers:
  - name: fans
    count: 30
    model: MODEL_NAME
    values:
      ticket: {uniform: {min: 0, max: 100}}
    prices: [40, 60, 80]
