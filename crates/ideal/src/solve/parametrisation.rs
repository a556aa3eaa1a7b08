use sigbasis_field::Field;
use sigbasis_monomial::Variable;
use sigbasis_poly::{Error, Ring, System};
use sigbasis_quotient::in_variable;

/// A rational univariate representation: one solution `(g₁(τ), .., gₙ(τ)) / f′(τ)` for each root `τ`
/// of a squarefree `f`, over the algebraic closure.
///
/// Its polynomials are lists of coefficients by increasing exponent, of which the last is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parametrisation<F: Field> {
    pub(super) field: F,
    pub(super) eliminant: Vec<F::Element>,
    pub(super) numerators: Vec<Vec<F::Element>>,
    pub(super) form: Vec<F::Element>,
    pub(super) with_multiplicity: usize,
}

impl<F: Field> Parametrisation<F> {
    /// The field of its coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// `f`, which is monic.
    pub fn eliminant(&self) -> &[F::Element] {
        &self.eliminant
    }

    /// `f′`.
    pub fn denominator(&self) -> Vec<F::Element> {
        let field = &self.field;
        let terms = (0..).zip(&self.eliminant).skip(1);
        let mut derivative: Vec<_> = terms.map(|(k, c)| field.mul(&field.integer(k), c)).collect();
        while derivative.pop_if(|last| field.is_zero(last)).is_some() {}
        derivative
    }

    /// `g₁, .., gₙ`: one for each variable, of lower degree than `f`.
    pub fn numerators(&self) -> &[Vec<F::Element>] {
        &self.numerators
    }

    /// The coefficient of each variable in the linear form whose value at a solution is its `τ`.
    pub fn form(&self) -> &[F::Element] {
        &self.form
    }

    /// The number of solutions, which is the degree of `f`.
    pub fn distinct(&self) -> usize {
        self.eliminant.len() - 1
    }

    /// The number of solutions, counted with multiplicity.
    pub fn with_multiplicity(&self) -> usize {
        self.with_multiplicity
    }

    /// `f, f′, g₁, .., gₙ`, as polynomials in a variable of this name.
    pub fn to_system(&self, name: &str) -> Result<System<F>, Error> {
        let ring = Ring::new(self.field.clone(), [name])?;
        let denominator = self.denominator();
        let all = [&self.eliminant, &denominator].into_iter().chain(&self.numerators);
        let polynomials =
            all.map(|coefficients| in_variable(&ring, coefficients, Variable::new(0)));
        System::new(&ring, polynomials.collect::<Result<Vec<_>, _>>()?)
    }
}
