import pytest

from evacplan.errors import InputError
from evacplan.model.units import Units, parse_area, parse_length, parse_number, trimmed


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        ("0,9", 0.9),
        ("900 mm", 0.9),
        ("90CM", 0.9),
        ("1 200 mm", 1.2),
        ('32"', 0.8128),
        ("32 in.", 0.8128),
        ("3'-8\"", 1.1176),
        ("3′ 8″", 1.1176),
        ("3 ft 8 in", 1.1176),
        ('35 1/2"', 0.9017),
        ("25 feet", 7.62),
    ],
)
def test_a_length_is_converted_exactly(text, metres):
    assert parse_length(text) == metres


def test_a_bare_number_takes_the_given_unit_and_a_marked_one_its_own():
    assert (parse_length("25", "ft"), parse_length("2 m", "ft")) == (7.62, 2)
    assert (parse_area("100", "ft"), parse_area("40 m²", "ft")) == (9.290304, 40)


@pytest.mark.parametrize(
    "text", ["", "tbc", "nan", "inf", "1e999", "3 yd", "1,250", "1'250", "1/0"]
)
def test_what_is_not_plainly_a_length_is_refused(text):
    with pytest.raises(InputError):
        parse_length(text)


@pytest.mark.parametrize(
    ("text", "decimal", "number"),
    [
        ("1,250", ".", 1250),
        ("1,250", ",", 1.25),
        ("1.250", ",", 1250),
        ("1.250,5", None, 1250.5),
        ("1,250.5", None, 1250.5),
        ("−2.5", None, -2.5),
    ],
)
def test_marks_are_read_by_the_known_or_evident_convention(text, decimal, number):
    assert parse_number(text, decimal=decimal) == number


def test_figures_are_shown_in_the_units_of_the_reader():
    shown = [(u.length(7.62), u.width(0.8128), u.area(9.290304)) for u in (Units.METRIC, Units.US)]
    assert shown == [("7.62 m", "0.813 m", "9.3 m²"), ("25 ft", "32 in", "100 ft²")]


def test_trimming_keeps_whole_zeros_and_drops_a_negative_zero():
    assert (trimmed(100, 0), trimmed(100, 2), trimmed(-0.001, 2)) == ("100", "100", "0")
