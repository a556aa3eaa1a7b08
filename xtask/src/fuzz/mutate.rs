//! Texts to start from, and the changes made to them.

use std::fmt;
use std::fs;

use anyhow::Result;
use fastrand::Rng;
use itertools::Itertools;

use crate::files::in_checkout;

/// Forms that the command's input cases lack.
const LISTS: &[&str] = &[
    "x,y\n0\n_[1]=x2-1/2y\n_[2]=2xy3",
    "x,y\n7\nideal I = x2-y, 3*x*y;",
    "F := [x^2-(1/2)*y, x*y]:",
    "{\\[Alpha]^2 == 1.5*^2 Subscript[x, 1], x[1, 2] y == 0}",
    "GroebnerBasis([Poly(x**2 - y/2, x, y), Eq(x*y, 1)], x, y, order='lex')",
    "Ideal (x^2 - 1/2*y, x*y) of Multivariate Polynomial Ring in x, y",
    "#field characteristic: 7\n#variable order: x, y\n#monomial order: block:1\n[1*y^2+6,\n1*x^1]:",
    "x,e\n0\n# monomial order: weights:1,2\n(x - 2e)^3/0.25 = 1e2 /* a */ // the end",
    r#"{"variables": ["x", "\u03b1"], "characteristic": 0, "order": "lex", "polynomials": ["x^2 - 1/3*α"]}"#,
    "x^2 + y\nx y - 1",
    "x,y\nGF(2)[a]/(a^4 + a + 1)\n(a^3 + 1)*x^2 - y/a, x*y = a",
    "x,y\n2^89 - 1\nx^2 - y/3, 0.5*x*y",
    "x,y\nQ(a, b)\nx/(a - b) + (a^2 + 1)/(a + 2)*y, b^-2*x*y = 1",
    "x\nGF(7)(t)\n(x/t + 1/(t + 1))^3",
    r#"{"variables": ["x"], "characteristic": 0, "field": "Q(a)", "polynomials": ["x/a - 1"]}"#,
    "// x_1 stands for \"x[1]\"\nring R = (3, a), (x_1, y(1..2)), (a(1:3), dp(1), dp(2));\nminpoly = a2+1;\npoly f = x_1^2 - a;\nideal I = f*y(1), f^2;\nstd(I);",
    "K<a> := FunctionField(GF(7));\nP<[x]> := PolynomialRing(K, 2, \"grevlexw\", [1, 2]);\nf := x[1]/a;\nI := ideal<P | f, x[2]>;\nGroebnerBasis(I);",
    "k = frac(QQ[t])\nR = k[x_1..x_3, MonomialOrder => {1, 2}] -- ring\nf = t*x_1 -* a *- + 1\nI = ideal(f, x_2^2)\ngens gb I",
    "Galois Field : GF(2)[x] / x^8 + x^4 + x^3 + x^2 + 1\nNumber of variables (n) : 1\nNumber of equations (m) : 2\n***\n01 a3 ff ;\n00 10 02 ;",
    "2 3\n+1.0E+00*x**2 - y;\nx*z - i;\nTITLE : two",
    "[Rational(9, 4)*x**2 - S('1/3'), sp.S.Half*y - 2//3]",
    "(x == 1/y) && 1/(1 + 1/x) == Sqrt[2] y^-2",
    "[(x + sqrt(-1))^2/(y - √3), 2^(1/2)/x]",
];

/// Pieces to insert, with `|` between them.
const PIECES: &str = "(|)|[|]|{|}|<|>|+|-|*|/|^|**|=|:=|,|;|:|.| |\n|\r|\\\n|#|//|/*|*)|%|\"|'|_|\\[|0|1|7|99|\
    65536|2147483647|4294967296|18446744073709551616|e|e-9|e99999|*^|x|y|x1|x[1]|(2)|²|⁻|₁|α|𝑥|\u{301}|−|·|\u{FEFF}|\
    \u{A0}|\0|(x+y+1)|)^9|ideal|Eq(|Poly(|_[1]=|--|&&|..|=>|a|/a|/(x+a)|^-1|^(1/2)|sqrt(|√|S(3)|Rational(|GF(|Q(|QQ[|ZZ/|\
    frac |ring |poly f=|f|I|std(|minpoly=|ff";

#[derive(Clone)]
pub(super) struct Corpus {
    texts: Vec<Vec<u8>>,
    pieces: Vec<&'static str>,
}

pub(super) struct Case {
    pub(super) bytes: Vec<u8>,
    pub(super) characteristic: Option<u64>,
    pub(super) parameters: &'static [&'static str],
    pub(super) is_for_solve: bool,
}

impl Corpus {
    pub(super) fn load() -> Result<Self> {
        let inputs = in_checkout("crates/cli/tests/inputs");
        let folders: Vec<_> = ["accept", "refuse", "asked"]
            .iter()
            .map(|name| fs::read_dir(inputs.join(name)))
            .try_collect()?;
        let paths: Vec<_> =
            folders.into_iter().flatten().map_ok(|entry| entry.path()).try_collect()?;
        let systems = paths
            .into_iter()
            .filter(|path| path.extension().is_some_and(|own| own == "ms" || own == "txt"));
        let mut texts: Vec<_> = systems.sorted().map(fs::read).try_collect()?;
        texts.extend(LISTS.iter().cycle().take(texts.len()).map(|list| list.as_bytes().to_vec()));
        Ok(Self { texts, pieces: PIECES.split('|').collect() })
    }

    pub(super) fn case(&self, seed: u64) -> Case {
        let mut rng = Rng::with_seed(seed);
        let mut bytes = pick(&mut rng, &self.texts).clone();
        for _ in 0..*pick(&mut rng, &[1, 1, 1, 2, 2, 3, 8]) {
            self.mutate(&mut bytes, &mut rng);
        }
        Case {
            bytes,
            characteristic: *pick(&mut rng, &[None, None, Some(0), Some(2), Some(32003)]),
            parameters: if rng.u8(..8) == 0 { &["y", "a"] } else { &[] },
            is_for_solve: rng.bool(),
        }
    }

    fn mutate(&self, bytes: &mut Vec<u8>, rng: &mut Rng) {
        let place = short_range(rng, bytes.len());
        let here = place.start..place.start;
        let (place, replacement) = match rng.u8(..12) {
            0..=3 => (here, pick(rng, &self.pieces).as_bytes().to_vec()),
            4 | 5 => (place, pick(rng, &self.pieces).as_bytes().to_vec()),
            6 => (place, Vec::new()),
            7 => (place, vec![rng.u8(..)]),
            8 => (place.start..bytes.len(), Vec::new()),
            9 => (here, bytes[place].repeat(*pick(rng, &[1, 2, 30, 1100]))),
            _ => {
                let other = pick(rng, &self.texts);
                (place, other[short_range(rng, other.len())].to_vec())
            }
        };
        bytes.splice(place, replacement);
    }
}

fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.usize(..items.len())]
}

fn short_range(rng: &mut Rng, length: usize) -> std::ops::Range<usize> {
    let (start, most) = (rng.usize(..=length), *pick(rng, &[1, 3, 16]));
    start..length.min(start + rng.usize(1..=most))
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "text: \"{}\"\ncharacteristic given: {:?}\nparameters given: {:?}\nread for solve: {}",
            self.bytes.escape_ascii(),
            self.characteristic,
            self.parameters,
            self.is_for_solve
        )
    }
}
