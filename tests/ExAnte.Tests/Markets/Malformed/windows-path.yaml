items: {seat: 1}
buyers:
  - name: fans
    model: unit-demand
    values:
      seat: {data: {file: "C:\data.csv", column: 1}}
#! 6: single quotes
