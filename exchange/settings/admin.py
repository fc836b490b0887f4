"""The look of the instructor's admin."""

UNFOLD = {"SITE_TITLE": "Lantai", "SITE_HEADER": "Lantai"}
