"""What the tests of published numbers share."""


def meets_tolerance(row):
    """Worked out from the row's own figures, whatever its status says."""
    return row.computed is not None and abs(row.computed - row.published) <= row.tolerance + 1e-12
