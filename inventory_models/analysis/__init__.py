"""What is done with a solution, written once for any model."""
