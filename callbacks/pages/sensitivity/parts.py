"""The ids of the page's parts."""

FIELDS, CARD, REPORT = "sensitivity-form", "sensitivity-card", "sensitivity-report"
JOB, SAVE, TIMER = "sensitivity-job", "sensitivity-csv", "sensitivity-timer"
CHART = "sensitivity"

ASKED = "sensitivity-asked"
"""A store of the question on show: its `query`, `kind`, `model`, `chunks` and `calibrates`."""

DRAWN_FROM = "sensitivity-drawn-from"
"""A store of the run, and the number of its chunks, that the chart shows."""

ENDED = "sensitivity-ended"
"""A store that is set when a run has finished or stopped."""
