"""Khan and Thomas's nonlinear method (their section III.C). Equation numbers are theirs.

Values are in units of utility. p = 1/C is the price of final goods, η/p the wage, q the relative
price of materials and Q = p q. Agents know productivity z, and in place of the distribution of
firms they track capital K and the mean stock S, both as logs of ratios to the steady state.
"""

from .results import KrusellSmithEconomy
from .solver import solve_rules

__all__ = ["KrusellSmithEconomy", "solve_rules"]
