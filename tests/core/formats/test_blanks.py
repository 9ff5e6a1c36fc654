import numpy as np
import pytest
from scipy import ndimage

from gravmag.core import GravMagError
from gravmag.core.formats.blanks import clear_blanks, parse_blanks
from support.fields import dipole, nodes, point_mass


def ground(seed, level=0.0, size=40.0):
    rough = ndimage.gaussian_filter(np.random.default_rng(seed).normal(size=(60, 70)), 3)
    return level + size * rough / rough.std()


@pytest.mark.parametrize("blank", [-32768, 32767, 99999, -99999.9, -9999, 1e30, -1e32, 1e20, -888.88, 4321.5, 65535])
@pytest.mark.parametrize("count", [6, 48, 3000])
def test_any_repeated_value_far_from_the_rest_is_a_blank(blank, count, log):
    values = ground(count).astype(np.float32).astype(float)
    truth = values.copy()
    values.flat[:count], truth.flat[:count] = np.float32(blank), np.nan
    clear_blanks(values)
    assert np.array_equal(values, truth, equal_nan=True)
    (said,) = log.warnings + log.notes
    assert f"{count} values" in said


@pytest.mark.parametrize(
    ("blanks", "level", "size"),
    [([-99999], 0, 40), ([-9999] * 9, 0, 1500), ([99999] * 9, 57_000, 900), ([-999, -9999, 99999] * 7, 0, 20)],
    ids=["once", "near strong anomalies", "over a total field", "three kinds"],
)
def test_harder_blanks(blanks, level, size, log):
    values = ground(1, level, size)
    values.flat[: len(blanks)] = blanks
    clear_blanks(values)
    assert np.flatnonzero(np.isnan(values)).tolist() == list(range(len(blanks)))


X, Y = nodes(40, 50, 100.0)
REAL = {
    "a peak on one cell": 1000 * point_mass(X, Y, 2000, 2000, 30),
    "a peak on four cells": 1000 * point_mass(X, Y, 2050, 2050, 20),
    "a shallow dipole": 5000 * dipole(X, Y, 2050, 2050, 40),
    "a clipped plateau": np.minimum(ground(2), 50),
    "a steep peak, clipped at 9999": np.minimum(1e5 * point_mass(X, Y, 2000, 2000, 200), 9999),
    "zeros beside an anomaly": np.maximum(ground(3), 0),
    "whole numbers": np.rint(ground(4, size=2)),
    "a step": 100.0 * (X > 2000),
    "a constant": np.full(X.shape, 7.0),
    "a thin dyke": 500 / (1 + ((X - 2000) / 100) ** 2),
}


@pytest.mark.parametrize("name", REAL)
def test_real_values_survive(name, log):
    values = REAL[name].copy()
    clear_blanks(values)
    assert np.array_equal(values, REAL[name]) and not log.warnings


@pytest.mark.parametrize("seed", range(40))
def test_heavy_tails_survive_rounding_and_clipping(seed, log):
    random = np.random.default_rng(seed)
    values = np.round(
        random.choice([1, 30, 3000]) * random.standard_t(random.uniform(1.5, 5), (random.integers(30, 3000), 1)),
        seed % 2,
    )
    values = np.clip(values, *np.percentile(values, [seed % 3, 100 - seed % 5]))
    clear_blanks(values)
    assert np.isfinite(values).all()


def test_zeros_are_kept_but_questioned_and_the_user_has_the_last_word(log):
    values = ground(5, 57_000)
    values[:3], values[-1] = 0, 99999.9
    found, kept, chosen = values.copy(), values.copy(), values.copy()
    clear_blanks(found)
    clear_blanks(kept, parse_blanks("None"))
    clear_blanks(chosen, parse_blanks("0"))
    assert np.isnan(found).sum() == 70 and (found[:3] == 0).all() and "exactly 0" in log.warnings[0]
    assert np.array_equal(kept, values)
    assert np.isnan(chosen).sum() == 210 and (chosen[-1] == 99999.9).all()


def test_the_users_list():
    assert parse_blanks(" ") is None and parse_blanks("không") == []
    assert parse_blanks("−9999; 1e30") == parse_blanks("-9999, 1e30") == [-9999, 1e30]
    assert parse_blanks("-99999,9") == [-99999.9]
    for text in ("blank", "9,999", "*"):
        with pytest.raises(GravMagError, match="not clear"):
            parse_blanks(text)
