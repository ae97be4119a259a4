"""The published tables are in format 1, which every later release must read."""

from pathlib import Path

import pytest

from czmp_sumo.experiments.table import load_table

PUBLISHED = Path(__file__).parents[2] / "runs" / "results"


@pytest.mark.parametrize("table", sorted(PUBLISHED.glob("*/results.csv")), ids=lambda path: path.parent.name)
def test_published_table_opens_whole(table):
    header, *rows = table.read_text(encoding="utf-8-sig").splitlines()
    loaded = load_table(table.parent)
    assert (list(loaded.columns), len(loaded)) == (header.split(","), len(rows))
    assert (loaded.arrived <= loaded.loaded).all()
