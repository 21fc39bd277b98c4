"""The paper's own method: value iteration with every choice on a grid (its section 4)."""
