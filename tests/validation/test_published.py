import pytest

from tests.validation.cases import PUBLISHED, load

CASES = load()


@pytest.mark.parametrize("name", CASES)
def test_published_case(name):
    function, tolerance = CASES[name]
    ours = function()
    assert ours
    expected = {quantity: PUBLISHED[name]["values"][quantity]["expected"] for quantity in ours}
    assert ours == pytest.approx(expected, rel=tolerance)
