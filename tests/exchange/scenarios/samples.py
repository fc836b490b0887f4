from pathlib import Path

EVERY_KEY = (Path(__file__).parent / "format-1.toml").read_text(encoding="utf-8")

# Six lines, so what a test adds starts on line 7.
SMALL = """\
format = 1
title = "Small"
length = "10m"
[[products]]
code = "FKLI"
reference = 1600
"""
