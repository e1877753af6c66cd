# correlated-matroid: a team's values move together, so its kinds are listed as types.
# A team takes up to two GPUs, and the day slot or the night slot but not both. The plan is a menu of priced lotteries.
# The figures are synthetic.
items: {gpu: 16, day-slot: 6, night-slot: 6}
buyers:
  - name: teams
    count: 14
    model: correlated-matroid
    budget: 900
    demand: {gpu: 2}
    matroid:
      partition:
        - {items: [day-slot, night-slot], limit: 1}
    types:
      - {probability: 0.5, values: {gpu: 120, day-slot: 200, night-slot: 60}}
      - {probability: 0.3, values: {gpu: 260, day-slot: 150, night-slot: 180}}
      - {probability: 0.2, values: {gpu: 400, day-slot: 320, night-slot: 300}}
