"""Models against data moments: how well they fit, and the parameters that fit best."""
