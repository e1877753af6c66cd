items: {seat: 1}
buyers:
  - name: fans
    model: unit-demand
	values:
      seat: 5
#! 5:1: indented with a tab
