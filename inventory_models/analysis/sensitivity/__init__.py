"""How any statistic of any model depends on its parameters."""
