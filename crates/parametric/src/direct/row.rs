//! Polynomials whose coefficients are polynomials in the parameters, and their reduction.

use itertools::{EitherOrBoth, Itertools};
use sigbasis_control::{Control, Stopped};
use sigbasis_fraction::internals::{Domain, Integer, Sparse};
use sigbasis_fraction::{Base, RationalFunctions};
use sigbasis_modular::Error;
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, Ring};

type Coefficient<F> = Sparse<Integer<F>>;

pub(super) struct Row<F: Base> {
    /// Largest first.
    terms: Vec<(Monomial, Coefficient<F>)>,
    /// `None` for a generator of an ideal, whose scale does not matter.
    denominator: Option<Coefficient<F>>,
}

impl<F: Base> Row<F> {
    pub(super) fn lead(&self) -> Option<&Monomial> {
        self.terms.first().map(|term| &term.0)
    }

    /// The terms in the parameters, of all coefficients together.
    fn size(&self) -> usize {
        self.terms.iter().map(|term| term.1.len()).sum()
    }
}

/// Which terms of a row are reduced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    Everything,
    Tail,
}

/// The operations on rows. Each counts its work before it starts.
pub(super) struct Rows<'a, F: Base> {
    pub(super) ring: &'a Ring<RationalFunctions<F>>,
    pub(super) control: &'a Control,
}

impl<F: Base> Rows<'_, F> {
    /// The row that equals `polynomial`.
    pub(super) fn exact(
        &self,
        polynomial: &Polynomial<RationalFunctions<F>>,
    ) -> Result<Row<F>, Stopped> {
        let mut common = self.one();
        for coefficient in polynomial.coefficients() {
            let [_, _, missing] = self.split(&common, coefficient.parts()[1])?;
            common = self.mul(&common, &missing)?;
        }
        let mut terms = Vec::new();
        for (coefficient, monomial) in polynomial.terms() {
            let [numerator, denominator] = coefficient.parts();
            let scale = self.div(&common, denominator)?.expect("it is a common multiple");
            terms.push((monomial.clone(), self.mul(numerator, &scale)?));
        }
        Ok(Row { terms, denominator: Some(common) })
    }

    /// A row that generates the same ideal as `polynomial`.
    pub(super) fn generator(
        &self,
        polynomial: &Polynomial<RationalFunctions<F>>,
    ) -> Result<Row<F>, Stopped> {
        let mut row = Row { denominator: None, ..self.exact(polynomial)? };
        self.remove_content(&mut row)?;
        Ok(row)
    }

    /// The polynomial of a row. That of a generator is monic.
    pub(super) fn polynomial(
        &self,
        row: &Row<F>,
    ) -> Result<Polynomial<RationalFunctions<F>>, Error> {
        let Some(denominator) = row.denominator.as_ref().or(row.terms.first().map(|term| &term.1))
        else {
            return Ok(self.ring.zero());
        };
        let mut terms = Vec::new();
        for (monomial, numerator) in &row.terms {
            self.control.spend(gcd_work(numerator, denominator))?;
            terms.push((self.ring.field().quotient(numerator, denominator), monomial.clone()));
        }
        Ok(Polynomial::new(self.ring, terms)?)
    }

    pub(super) fn s_polynomial(
        &self,
        a: &Row<F>,
        b: &Row<F>,
        lcm: &Monomial,
    ) -> Result<Row<F>, Error> {
        let terms = multiple(&a.terms, &lcm.saturating_div(&a.terms[0].0))?;
        let terms =
            terms.into_iter().map(|(monomial, coefficient)| (monomial, coefficient.clone()));
        let mut row = Row { terms: terms.collect(), denominator: None };
        self.cancel(&mut row, 0, b)?;
        Ok(row)
    }

    /// Reduces until no leading monomial of `reducers` divides a term within reach.
    pub(super) fn reduce(
        &self,
        row: &mut Row<F>,
        reducers: &[&Row<F>],
        reach: Reach,
    ) -> Result<(), Error> {
        let mut place = usize::from(reach == Reach::Tail);
        let mut primitive_size = row.size();
        while let Some((monomial, _)) = row.terms.get(place) {
            self.control.spend(30 * reducers.len() as u64)?;
            let fitting = reducers
                .iter()
                .filter(|each| each.lead().is_some_and(|lead| lead.divides(monomial)));
            // The whole row is multiplied by the leading coefficient, so that matters most.
            let Some(reducer) = fitting.min_by_key(|each| each.terms[0].1.len() * each.size())
            else {
                place += 1;
                continue;
            };
            self.cancel(row, place, reducer)?;
            if row.size() > 2 * primitive_size {
                self.remove_content(row)?;
                primitive_size = row.size();
            }
        }
        Ok(self.remove_content(row)?)
    }

    /// Cancels the term at this place with a multiple of `reducer`.
    fn cancel(&self, row: &mut Row<F>, place: usize, reducer: &Row<F>) -> Result<(), Error> {
        let integers = self.base().integers();
        let (monomial, coefficient) = row.terms.remove(place);
        let (lead, leading) = &reducer.terms[0];
        let [_, factor, scale] = self.split(&coefficient, leading)?;
        if scale != self.one() {
            for own in row.terms.iter_mut().map(|term| &mut term.1).chain(&mut row.denominator) {
                *own = self.mul(own, &scale)?;
            }
        }
        let factor = factor.neg(integers);
        let others = multiple(&reducer.terms[1..], &monomial.saturating_div(lead))?;
        let own = std::mem::take(&mut row.terms);
        self.control.spend(100 * (own.len() + others.len()) as u64)?;
        let order = self.ring.order();
        for terms in own.into_iter().merge_join_by(others, |a, b| order.compare(&b.0, &a.0)) {
            let term = match terms {
                EitherOrBoth::Left(own) => own,
                EitherOrBoth::Right(other) => (other.0, self.mul(other.1, &factor)?),
                EitherOrBoth::Both(own, other) => {
                    (own.0, own.1.add(&self.mul(other.1, &factor)?, integers))
                }
            };
            if !term.1.is_zero() {
                row.terms.push(term);
            }
        }
        Ok(())
    }

    fn remove_content(&self, row: &mut Row<F>) -> Result<(), Stopped> {
        let parts = row.terms.iter_mut().map(|term| &mut term.1).chain(&mut row.denominator);
        let parts = parts.sorted_by_key(|part| part.len()).collect_vec();
        let Some(mut content) = parts.first().map(|shortest| (**shortest).clone()) else {
            return Ok(());
        };
        let one = self.one();
        for part in &parts[1..] {
            content = self.split(&content, part).map(|[divisor, ..]| divisor)?;
            if content == one {
                return Ok(());
            }
        }
        for part in parts {
            *part = self.div(part, &content)?.expect("the content divides each coefficient");
        }
        Ok(())
    }

    fn base(&self) -> &F {
        self.ring.field().base()
    }

    fn one(&self) -> Coefficient<F> {
        Sparse::constant(self.ring.field().parameters().len(), self.base().integers().small(1))
    }

    fn mul(&self, a: &Coefficient<F>, b: &Coefficient<F>) -> Result<Coefficient<F>, Stopped> {
        self.control.spend(Self::product_work(a, b))?;
        Ok(a.mul(b, self.base().integers()))
    }

    fn div(
        &self,
        a: &Coefficient<F>,
        b: &Coefficient<F>,
    ) -> Result<Option<Coefficient<F>>, Stopped> {
        let quotient = a.div(b, self.base().integers());
        self.control.spend(Self::product_work(quotient.as_ref().unwrap_or(a), b))?;
        Ok(quotient)
    }

    fn split(
        &self,
        a: &Coefficient<F>,
        b: &Coefficient<F>,
    ) -> Result<[Coefficient<F>; 3], Stopped> {
        self.control.spend(gcd_work(a, b))?;
        let [divisor, own, others] = self.base().split(a, b);
        if divisor.len() > 1 {
            let divisions =
                Self::product_work(&divisor, &own) + Self::product_work(&divisor, &others);
            self.control.spend(2 * divisions + 4 * gcd_work(a, b))?;
        }
        Ok([divisor, own, others])
    }

    fn product_work(a: &Coefficient<F>, b: &Coefficient<F>) -> u64 {
        let words =
            |each: &Coefficient<F>| each.coefficients().iter().map(F::words).sum::<usize>() as u64;
        (a.len() as u64 * b.len() as u64)
            .saturating_mul(70)
            .saturating_add(words(a) * words(b) * 10 + 400)
    }
}

/// The work of showing that two polynomials are coprime.
fn gcd_work<C: Clone + Eq + std::hash::Hash>(a: &Sparse<C>, b: &Sparse<C>) -> u64 {
    let terms = (a.len() + b.len()) as u64;
    if a.len() == 1 || b.len() == 1 {
        return 1000 + 100 * terms;
    }
    let euclid = a.degree().saturating_mul(b.degree()).saturating_mul(20);
    euclid.saturating_add(20_000 + 200 * terms * (2 + a.arity() as u64))
}

fn multiple<'a, C>(
    terms: &'a [(Monomial, C)],
    multiplier: &Monomial,
) -> Result<Vec<(Monomial, &'a C)>, sigbasis_poly::Error> {
    terms
        .iter()
        .map(|(monomial, coefficient)| Ok((monomial.checked_mul(multiplier)?, coefficient)))
        .collect()
}
