"""McMahon (2012): inventories as goods on their way to market."""
