objective: revenue
#! 1:1: 'items' is missing
#! 1:1: 'buyers' is missing
