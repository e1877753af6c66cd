# Twelve sofas for buyers who value them alike but cost different amounts to reach. The numbers are synthetic.
# The plan asks more of the distant buyers, and its figures are profits: payments less delivery.
#
#   dotnet publish samples/CostToServe -o artifacts/CostToServe
#   exante plan samples/CostToServe/market.yaml --plugins artifacts/CostToServe
items: {sofa: 12}
buyers:
  - name: town
    count: 20
    model: cost-to-serve
    cost: 50
    values: {sofa: {uniform: {min: 0, max: 1000}}}
  - name: islands
    count: 20
    model: cost-to-serve
    cost: 350
    values: {sofa: {uniform: {min: 0, max: 1000}}}
