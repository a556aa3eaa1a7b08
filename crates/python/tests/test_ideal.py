"""Every question, over every field. Expected values come from definitions, or by hand."""

import copy
import pickle
from fractions import Fraction
from math import sqrt

import pytest
import sigbasis
import sympy
from sigbasis import Ideal
from sympy.abc import a, t, x, y

LARGE_PRIME = 2**255 - 19
GF4 = "GF(2)[a]/(a^2 + a + 1)"

# Each field, and an element of it that is not 0 or 1.
FIELDS = [
    ("Q", "3/2"),
    (32003, "5"),
    (LARGE_PRIME, "2^200"),
    (GF4, "a"),
    ("Q(a, b)", "(a + 1)/(2*b)"),
    ("GF(7)(a)", "1/(a + 3)"),
]


@pytest.fixture(params=FIELDS, ids=lambda pair: str(pair[0])[:12])
def ideal(request: pytest.FixtureRequest) -> Ideal:
    field, element = request.param
    return Ideal([f"x^2 - ({element})*y", "x*y - 1"], "x, y", field=field)


def combination(entries: sigbasis.Polynomials, ideal: Ideal) -> object:
    return sum(entry * generator for entry, generator in zip(entries, ideal, strict=True))


def test_a_basis_is_the_reduced_one(ideal: Ideal) -> None:
    c = -ideal[0].terms()[1][1]
    basis = ideal.basis("lex")
    assert basis[:1] == [(ideal.polynomial("y^3") * c - 1) / c]
    assert basis[1] == ideal.polynomial("x") - ideal.polynomial("y^2") * c
    assert basis.stats["elements"] == 2
    assert ideal.is_basis(basis)
    assert Ideal(basis) == ideal


def test_a_witness_says_why_polynomials_are_no_basis(ideal: Ideal) -> None:
    witness = ideal.check()
    assert witness is not None
    assert (witness.kind, witness.positions) == ("pair", (0, 1))
    assert witness.remainder
    assert witness.remainder in ideal


def test_cofactors_and_syzygies_multiply_out(ideal: Ideal) -> None:
    remainder, cofactors = ideal.cofactors("x^5 + y")
    assert remainder == ideal.reduce("x^5 + y")
    assert remainder + combination(cofactors, ideal) == ideal.polynomial("x^5 + y")
    syzygies = ideal.syzygies()
    assert syzygies
    assert all(any(each) and combination(each, ideal) == 0 for each in syzygies)


def test_elimination_saturation_and_size(ideal: Ideal) -> None:
    assert list(ideal.eliminate("x")) == [ideal.basis("lex")[0]]
    assert Ideal([each * "x" for each in ideal]).saturate("x") == ideal
    assert (ideal.dimension(), ideal.degree()) == (0, 3)
    assert ideal.hilbert_series().to_sympy(t) == 1 + 2 * t
    assert "x" not in ideal


def test_results_survive_pickling_text_and_sympy(ideal: Ideal) -> None:
    basis = ideal.basis()
    for value in [ideal, basis, basis[0], ideal.info()]:
        assert pickle.loads(pickle.dumps(value)) == value == copy.deepcopy(value)
    assert Ideal.parse(basis.to_text()).generators == basis
    assert Ideal(basis.to_sympy(), x, y, field=ideal.field).generators == basis
    assert eval(repr(ideal)).generators == ideal.generators


def test_sympy_input_keeps_its_symbols_and_finds_its_ring() -> None:
    r = sympy.Symbol("r", positive=True)
    assert Ideal([sympy.Eq(r**2, 0.25)]).basis().to_sympy() == [r**2 - sympy.Rational(1, 4)]
    assert Ideal([a * x - 1], x).basis().to_sympy() == [x - 1 / a]
    assert Ideal([y - x, "z^2"], order="grlex").variables == ("z", "x", "y")
    assert Ideal(sympy.Poly(y + 2 * x, y, x, modulus=5)).basis()[0].terms() == [
        ((1, 0), 1),
        ((0, 1), 2),
    ]
    v = sympy.IndexedBase("v")
    assert Ideal([2 * v[0] - v[1]]).basis().to_sympy() == [v[0] - v[1] / 2]
    assert Ideal([], "x").basis() == []
    assert Ideal(sympy.Matrix([x - 2, 3 * y - 1])).solve() == [{"x": 2, "y": Fraction(1, 3)}]
    assert Ideal([2 * sympy.ring("u", sympy.GF(7))[1] - 1]).solve() == [{"u": 4}]
    assert Ideal([sympy.Eq(x, x), x]).basis() == [x]


def test_a_variable_may_be_any_expression() -> None:
    c, s = sympy.cos(t), sympy.sin(t)
    circle = Ideal([c**2 + s**2 - 1], c, s)
    assert circle.field == "0"
    assert circle.reduce(c**2).to_sympy() == 1 - s**2


def test_huge_integers_cross_whole() -> None:
    huge = -(7**9000)
    polynomial = Ideal([3 * x + huge]).basis()[0]
    assert polynomial.terms() == [((1,), 1), ((0,), Fraction(huge, 3))]
    assert pickle.loads(pickle.dumps(polynomial)) == polynomial
    assert repr(Ideal(["x - 10^5000"]).solve()[0]["x"]) == "1" + "0" * 5000


def test_polynomials_print_and_typeset() -> None:
    ideal = Ideal(["theta1^2 - 3/2*x_12*theta1 - (a + 1)/b + (a - 1)*x_12"], parameters="a, b")
    assert ideal[0]._repr_latex_() == (
        r"$\displaystyle \theta_{1}^{2} - \frac{3}{2} \theta_{1} x_{12}"
        r" + \left(a - 1\right) x_{12} + \frac{-a - 1}{b}$"
    )
    assert repr(Ideal(["2x = 3y", "y^2 = 1"]).basis()) == "[x - 3/2*y, y^2 - 1]"


def test_equal_polynomials_hash_alike() -> None:
    ideal = Ideal(["x + y^2", "3"])
    assert {ideal[0], Ideal(ideal, order="lex")[0], ideal[1], 3} == {ideal[0], 3}
    assert (ideal[0] - "y^2") ** 3 == x**3


def test_real_and_complex_solutions() -> None:
    ideal = Ideal([x**4 - 4, 3 * y - 1])
    real = ideal.solve(digits=20)
    assert (len(real), real.distinct) == (2, 4)
    assert real[1][x].decimal == "1.41421356237309504880"
    assert real[1]["x"].lower ** 2 < 2 < real[1]["x"].upper ** 2
    assert real[0][y].exact == Fraction(1, 3)
    roots = [point[x] for point in ideal.solve(complex=True)]
    assert [each.is_real for each in roots].count(True) == 2
    assert [complex(each) ** 4 for each in roots] == pytest.approx([4] * 4)


def test_solutions_in_finite_fields() -> None:
    assert list(Ideal(["x^2 - 4"], field=LARGE_PRIME).solve()) == [{"x": 2}, {"x": LARGE_PRIME - 2}]
    assert [str(point["x"]) for point in Ideal(["x^2 + x + 1"], field=GF4).solve()] == [
        "a",
        "(a + 1)",
    ]
    curve = Ideal(["x*y - 1"], field=3)
    with pytest.raises(sigbasis.InfinitelyManySolutionsError) as raised:
        curve.solve()
    assert pickle.loads(pickle.dumps(raised.value)).dimension == 1
    assert list(curve.solve(field_equations=True)) == [{"x": 1, "y": 1}, {"x": 2, "y": 2}]


def test_solutions_with_parameters_are_generic() -> None:
    found = Ideal([x**2 - a, y - x], x, y).solve()
    assert (found.with_multiplicity, found.basis.to_sympy()) == (2, [y**2 - a, x - y])


def test_a_parametrisation_satisfies_the_equations() -> None:
    found = Ideal([x**2 - 2, y**2 - 3]).parametrisation()
    eliminant = found.eliminant.to_sympy()
    assert sympy.degree(eliminant) == 4
    for name, square in [("x", 2), ("y", 3)]:
        residual = found.numerators[name] ** 2 - square * found.denominator**2
        assert sympy.rem(residual.to_sympy(), eliminant) == 0
    assert Ideal(["x", "x - 1"]).parametrisation() is None


def test_equations_take_quotients_and_square_roots() -> None:
    [point] = Ideal([(x**2 - 1) / (x - 1) - sympy.sqrt(2)]).solve()
    assert float(point[x]) == pytest.approx(sqrt(2) - 1)
    [point] = Ideal([x - sympy.I]).solve(complex=True)
    assert complex(point[x]) == 1j


def test_a_text_with_quotients_is_solved_and_has_no_basis() -> None:
    quotients = Ideal.parse("u, v\n0\n3/u + 4/v = 3,\nu + v = 5")
    assert [point["u"].exact for point in quotients.solve()] == [Fraction(5, 3), 3]
    for copied in [quotients, pickle.loads(pickle.dumps(quotients))]:
        with pytest.raises(sigbasis.InputError, match="saturate") as raised:
            copied.basis()
        assert raised.value.line == 3


def test_a_string_keeps_the_field_that_it_states() -> None:
    assert Ideal("x, y\n7\nx + 8*y").basis().to_text() == "x,y\n7\nx + y\n"
    assert Ideal("ring r = 7, (x, y), dp; ideal I = x + 8*y;").field == "7"
    assert Ideal("x + 8*y, y^2").field == "0"
    assert Ideal.parse("x\nQ(a)\nx - a", characteristic=5).field == "GF(5)(a)"


def test_signatures_and_counts_of_work() -> None:
    ideal = Ideal.benchmark("cyclic-4")
    found = ideal.signature_basis()
    assert Ideal(found.elements).is_basis()
    assert {each.generator for each in found.signatures} == {0, 1, 2, 3}
    counts = ideal.compare()["only-top", "add"]
    stats = ideal.basis(
        engine="stepwise", strategy="only-top", rewrite="add", module_order="pot"
    ).stats
    assert counts["reductions-rgb-all"] == stats["reductions"]["rgb_all"]
    assert ideal.basis(probabilistic=True, seed=1) == ideal.basis(engine="f4")


def test_a_refusal_has_the_commands_message_and_its_place() -> None:
    with pytest.raises(sigbasis.InputError, match="not prime") as raised:
        Ideal.parse("x, y\n15\nx + y")
    assert raised.value.line == 2


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ('Ideal(["x +* y"])', "column"),
        ("Ideal([1 / x]).basis()", "divides by a variable"),
        ('Ideal(["x # first", "y"])', "one polynomial"),
        ('Ideal("x\\n15\\nx")', "not prime"),
        ('Ideal(["x = sqrt(-1)"]).solve()', "complex=True"),
        ('Ideal(["x"]).basis(certify=True, probabilistic=True)', "certify"),
        ('Ideal(["x"]).dimension(seed=1)', "probabilistic"),
        ("Ideal([x**2**40])", "degree limit"),
        ("Ideal([sympy.sin(x)])", "not a polynomial"),
        ("Ideal([x / 7], field=7)", "denominator"),
        ('Ideal(["x"], order="best")', "best"),
        ('Ideal(["x"]).basis(engine="steam")', "steam.*f4"),
        ('Ideal(["x"]).basis(max_memory="lots")', "max_memory"),
        ('Ideal(["x"]).basis(timeout=-1)', "timeout"),
        ('Ideal(["x"]).eliminate("q")', "q"),
        ('Ideal(["x"]).reduce(Ideal(["x"], field=5)[0])', "fields"),
        ('Ideal(["x"], field=5).solve(complex=True)', "over Q"),
        ('Ideal([x, sympy.Symbol("x", real=True)])', "two different symbols"),
    ],
)
def test_bad_input_is_named(call: str, words: str) -> None:
    with pytest.raises(sigbasis.InputError, match=words):
        eval(call)


def test_a_doubtful_text_warns() -> None:
    with pytest.warns(sigbasis.InputWarning, match="imaginary") as caught:
        Ideal(["x^2 + I"])
    assert caught[0].filename == __file__
