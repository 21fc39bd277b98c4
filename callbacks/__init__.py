"""The dashboard. It is installed as `inventory_dashboard`, so its own imports are relative."""
