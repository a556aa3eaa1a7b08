//! Short polynomials in very many variables, whose leading monomials are coprime.
//!
//! They are a Gröbner basis already, by Buchberger's first criterion. An engine sees that too, but a
//! packed monomial has room for every variable, so its time and memory would be quadratic.

use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, System};

/// In fewer variables, packing costs next to nothing.
const MANY_VARIABLES: usize = 256;

/// Longer polynomials, and those that need more reductions than this, are work for matrices.
const SHORT: usize = 32;

/// Monic polynomials with coprime leading monomials.
struct Basis<F: Field> {
    elements: Vec<Polynomial<F>>,
    /// For each variable, the element whose leading monomial has it.
    owners: Vec<Option<usize>>,
}

/// The reduced basis, if the system is of this kind.
pub(crate) fn reduced_basis<F: Field>(system: &System<F>) -> Option<Vec<Polynomial<F>>> {
    let variables = system.ring().names().len();
    if variables < MANY_VARIABLES {
        return None;
    }
    let inputs = system.polynomials().iter();
    let by_lead = inputs
        .filter_map(|input| Some((input.leading_monomial()?, input)))
        .sorted_by(|(a, _), (b, _)| system.ring().order().compare(a, b));
    let mut basis = Basis { elements: Vec::new(), owners: vec![None; variables] };
    for (lead, input) in by_lead {
        if lead.is_one() || basis.sharing(lead).next().is_some() {
            return None;
        }
        // Only a smaller leading monomial can divide a term of the tail.
        let element = basis.remainder(input.monic())?;
        for (variable, _) in lead.powers() {
            basis.owners[variable.index()] = Some(basis.elements.len());
        }
        basis.elements.push(element);
    }
    Some(basis.elements)
}

impl<F: Field> Basis<F> {
    /// The elements whose leading monomial has a variable of `monomial`.
    fn sharing(&self, monomial: &Monomial) -> impl Iterator<Item = &Polynomial<F>> {
        let variables = monomial.powers().iter().map(|(variable, _)| variable.index());
        variables.filter_map(|variable| Some(&self.elements[self.owners[variable]?]))
    }

    /// An element and the multiplier with which it leads with `monomial`.
    fn reducer(&self, monomial: &Monomial) -> Option<(&Polynomial<F>, Monomial)> {
        self.sharing(monomial)
            .find_map(|element| Some((element, monomial.checked_div(element.leading_monomial()?)?)))
    }

    /// `None` if the division is not short.
    fn remainder(&self, mut polynomial: Polynomial<F>) -> Option<Polynomial<F>> {
        for _ in 0..SHORT {
            if polynomial.terms().len() > SHORT {
                return None;
            }
            let reducible = polynomial
                .terms()
                .find_map(|(factor, monomial)| Some((factor, self.reducer(monomial)?)));
            let Some((factor, (reducer, multiplier))) = reducible else { return Some(polynomial) };
            let multiple = reducer.mul_term(factor, &multiplier).ok()?;
            polynomial = polynomial.checked_sub(&multiple).ok()?;
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_field::PrimeField;
    use sigbasis_poly::Ring;

    use super::*;

    type Poly = Polynomial<PrimeField>;

    fn variables() -> Vec<Poly> {
        let names = (0..MANY_VARIABLES).map(|index| format!("x{index}"));
        let ring = Ring::new(PrimeField::new(32003).unwrap(), names).unwrap();
        ring.names().iter().map(|name| ring.variable(name).unwrap()).collect()
    }

    fn basis_of(inputs: &[Poly]) -> Option<Vec<Poly>> {
        reduced_basis(&System::new(inputs[0].ring(), inputs.to_vec()).unwrap())
    }

    #[test]
    fn a_chain_of_equations_is_solved_for_the_last_variable() {
        let x = variables();
        let chain = x.iter().tuple_windows().map(|(a, b)| (a - b - 1) * 3).collect_vec();
        let (last, others) = x.split_last().unwrap();
        let expected = others.iter().rev().zip(1_i64..).map(|(each, steps)| each - last - steps);
        assert_eq!(basis_of(&chain), Some(expected.collect()));
    }

    #[test]
    fn a_tail_is_reduced_by_divisors_alone() {
        let x = variables();
        let small = &x[1] * &x[2] - 5;
        let power = x[0].checked_pow(4).unwrap();
        let inputs = [&power + &x[1] * &x[2] * &x[3] + &x[1], x[0].ring().zero(), small.clone()];
        assert_eq!(basis_of(&inputs), Some(vec![small, power + &x[1] + &x[3] * 5]));
    }

    #[test]
    fn pairs_constants_and_long_divisions_are_left_to_the_engines() {
        let x = variables();
        let power = |place: usize, exponent| x[place].checked_pow(exponent).unwrap();
        assert_eq!(basis_of(&[&x[0] * &x[1] - 1, &x[1] * &x[2] - 1]), None);
        assert_eq!(basis_of(&[x[0].clone(), x[0].ring().one()]), None);
        assert_eq!(basis_of(&[power(0, 1000) - power(1, 999), &x[1] - 2]), None);
    }
}
