"""Solves the benchmark's linear program with the HiGHS in SciPy, and prints the optimum and the time of the solve as JSON.

The file holds little-endian doubles: the numbers of variables and rows, each variable's upper limit and objective, each row's limit,
and then the matrix as triples of row, variable and coefficient.
"""
import json
import sys
import time

import numpy
import scipy
from scipy.optimize import linprog
from scipy.sparse import coo_matrix

numbers = numpy.fromfile(sys.argv[1], dtype="<f8")
variable_count, row_count = int(numbers[0]), int(numbers[1])
variables, limits, entries = numpy.split(numbers[2:], [2 * variable_count, 2 * variable_count + row_count])
uppers, objective = variables.reshape(-1, 2).T
rows, columns, coefficients = entries.reshape(-1, 3).T
matrix = coo_matrix((coefficients, (rows.astype(int), columns.astype(int))), shape=(row_count, variable_count)).tocsc()
bounds = numpy.column_stack([numpy.zeros(variable_count), uppers])

start = time.perf_counter()
result = linprog(-objective, A_ub=matrix, b_ub=limits, bounds=bounds, method="highs-ipm")
seconds = time.perf_counter() - start
if not result.success:
    sys.exit(result.message)
print(json.dumps({"Solver": f"HiGHS in SciPy {scipy.__version__}", "Optimum": -result.fun, "Seconds": seconds}))
