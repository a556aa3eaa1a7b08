//! Whether polynomials are a Gröbner basis, with a witness if not.

use itertools::Itertools;
use sigbasis_control::{Control, Progress};
use sigbasis_field::Field;
use sigbasis_modular::Options;
use sigbasis_monomial::{Monomial, necessary_partners};
use sigbasis_poly::{Polynomial, System};

use crate::basis::whole;
use crate::{Coefficients, Error, reduce};

/// S-polynomials are reduced in batches of about this many terms.
const BATCH_TERMS: usize = 1 << 21;

/// Why a candidate is no Gröbner basis of an ideal. Polynomials are named by their place, from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Witness<F: Field> {
    /// The S-polynomial of two elements of the candidate does not reduce to zero.
    Pair {
        /// The two elements.
        elements: [usize; 2],
        /// A member of the candidate's ideal that none of its elements reduces.
        remainder: Polynomial<F>,
    },
    /// A generator of the ideal is not in the candidate's ideal.
    Missing {
        /// The generator.
        generator: usize,
        /// Its normal form modulo the candidate.
        remainder: Polynomial<F>,
    },
    /// An element of the candidate is not in the ideal.
    Foreign {
        /// The element.
        element: usize,
        /// Its normal form modulo the ideal.
        remainder: Polynomial<F>,
    },
}

/// Tests by Buchberger's criterion whether `candidate` is a Gröbner basis, under its ring's order, of
/// the ideal that it generates. `None` means that it is. It need not be reduced or monic.
pub fn check<F: Coefficients>(
    candidate: &System<F>,
    options: &Options,
) -> Result<Option<Witness<F>>, Error> {
    let options = &whole(options);
    let elements = candidate.polynomials();
    let control = options.control();
    control.report(Progress::Stage("checking"));
    let longest = elements.iter().map(|element| element.terms().len()).max().unwrap_or(0);
    for pairs in necessary_pairs(elements, control)?.chunks(BATCH_TERMS.div_ceil(longest + 1)) {
        let s_polynomials = control.try_map(pairs, |&[older, newer]| {
            Ok::<_, Error>(elements[older].s_polynomial(&elements[newer])?)
        })?;
        let remainders = F::normal_forms(candidate, &s_polynomials, options)?;
        if let Some((index, remainder)) = first_non_zero(remainders) {
            return Ok(Some(Witness::Pair { elements: pairs[index], remainder }));
        }
    }
    Ok(None)
}

/// As [`check`], and also that `candidate` and `system` generate the same ideal.
pub fn check_against<F: Coefficients>(
    candidate: &System<F>,
    system: &System<F>,
    options: &Options,
) -> Result<Option<Witness<F>>, Error> {
    system.ring().expect_same(candidate.ring())?;
    if let Some(witness) = check(candidate, options)? {
        return Ok(Some(witness));
    }
    let remainders = F::normal_forms(candidate, system.polynomials(), &whole(options))?;
    if let Some((generator, remainder)) = first_non_zero(remainders) {
        return Ok(Some(Witness::Missing { generator, remainder }));
    }
    let foreign = first_non_zero(reduce(system, candidate.polynomials(), options)?);
    Ok(foreign.map(|(element, remainder)| Witness::Foreign { element, remainder }))
}

fn first_non_zero<F: Field>(polynomials: Vec<Polynomial<F>>) -> Option<(usize, Polynomial<F>)> {
    polynomials.into_iter().find_position(|polynomial| !polynomial.is_zero())
}

/// The places of the pairs that Buchberger's criterion needs.
fn necessary_pairs<F: Field>(
    elements: &[Polynomial<F>],
    control: &Control,
) -> Result<Vec<[usize; 2]>, Error> {
    let leads = elements.iter().enumerate();
    let (places, leads): (Vec<usize>, Vec<&Monomial>) =
        leads.filter_map(|(place, element)| Some((place, element.leading_monomial()?))).unzip();
    let mut pairs = Vec::new();
    for (newer, lead) in leads.iter().enumerate() {
        control.check()?;
        pairs.extend(
            necessary_partners(&leads[..newer], lead)
                .iter()
                .map(|partner| [places[partner.0], places[newer]]),
        );
    }
    Ok(pairs)
}
