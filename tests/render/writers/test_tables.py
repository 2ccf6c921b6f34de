import pytest

from symepi.render.writers.tables import GAP, Extent, column_groups, column_widths, continued_header


def test_a_wide_table_is_parted_evenly_under_its_first_column():
    assert column_groups([Extent(4, 4)] * 9, 41) == [[0, 1, 2, 3, 4], [0, 5, 6, 7, 8]]
    assert column_groups([Extent(4, 4)] * 8, 41) == [list(range(8))]


def test_narrow_columns_keep_their_width_and_a_wide_one_takes_the_rest():
    widths = column_widths([Extent(3, 3), Extent(90, 8), Extent(5, 5)], 41)
    assert widths == pytest.approx([3, 33 - 2 * GAP, 5], abs=0.01)


def test_a_heading_that_spans_a_cut_is_repeated():
    header = [("Scenario",), ("a",), (), (), ("b",)]
    assert continued_header(header, [0, 3, 4]) == (("Scenario",), ("a",), ("b",))
