"""The model contract: declarations, scenarios, results and errors."""
