"""Reading users' series, and measuring the business cycle in them."""
