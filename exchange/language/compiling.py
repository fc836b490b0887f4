"""Compiles the catalogues without GNU gettext. The wheel's build runs this file by its path."""

import sys
from pathlib import Path

import polib


def compile_catalogues(source: Path, target: Path) -> None:
    for path in source.glob("*/LC_MESSAGES/*.po"):
        compiled = target / path.relative_to(source).with_suffix(".mo")
        compiled.parent.mkdir(parents=True, exist_ok=True)
        polib.pofile(str(path)).save_as_mofile(str(compiled))


if __name__ == "__main__":
    compile_catalogues(Path(sys.argv[1]), Path(sys.argv[2]))
