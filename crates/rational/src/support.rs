//! The monomials that all lucky images of a list of polynomials have in common.

use itertools::{EitherOrBoth, Itertools, izip};
use sigbasis_field::{Field, PrimeField, Rationals};
use sigbasis_poly::{Error, MonomialList, Polynomial, Ring, System};

use crate::integers::Row;

/// The monomials of a list of polynomials, by which any image of it is a plain row of numbers.
#[derive(Clone)]
pub struct Support {
    /// Its field stands for any.
    ring: Ring<Rationals>,
    polynomials: Vec<(MonomialList<Rationals>, Vec<u32>)>,
}

impl Support {
    /// That of one image.
    pub fn of<F: Field>(model: &System<F>) -> Self {
        let supports = model.polynomials().iter().map(Polynomial::support);
        let ring = model.ring().with_field(Rationals);
        let polynomials = supports.map(|(list, positions)| {
            (list.in_ring(&ring).expect("only the field differs"), positions.to_vec())
        });
        Self { polynomials: polynomials.collect(), ring }
    }

    /// The ring of the model, over `field`.
    pub fn ring<F: Field>(&self, field: F) -> Ring<F> {
        self.ring.with_field(field)
    }

    /// The number of monomials of each polynomial.
    pub fn sizes(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.polynomials.iter().map(|(_, positions)| positions.len())
    }

    /// The coefficients of `image`, from the polynomial at the place `first` on, with a zero for each
    /// monomial that it lacks. `None` if it has other leading monomials, or a further monomial.
    pub fn row<F: Field, T>(
        &self,
        image: &System<F>,
        first: usize,
        store: impl Fn(&F::Element) -> T,
    ) -> Option<Vec<T>> {
        let ring = image.ring();
        if (ring.names(), ring.order()) != (self.ring.names(), self.ring.order())
            || image.polynomials().len() != self.polynomials.len()
        {
            return None;
        }
        let mut row = Vec::with_capacity(self.sizes().skip(first).sum());
        // Many polynomials share one list, so two lists are compared once for all of them.
        let mut compared: Option<(&MonomialList<Rationals>, &MonomialList<F>, bool)> = None;
        for (place, ((list, positions), polynomial)) in
            izip!(&self.polynomials, image.polynomials()).enumerate()
        {
            let monomials = positions.iter().map(|&position| &list.monomials()[position as usize]);
            if monomials.clone().next() != polynomial.leading_monomial() {
                return None;
            } else if place < first {
                continue;
            }
            let (other_list, other_positions) = polynomial.support();
            let is_same_list = match compared {
                Some((a, b, same)) if a.is_shared_with(list) && b.is_shared_with(other_list) => {
                    same
                }
                _ => list.is_shared_with(other_list) || list.monomials() == other_list.monomials(),
            };
            compared = Some((list, other_list, is_same_list));
            if (is_same_list && positions == other_positions)
                || monomials.clone().eq(polynomial.monomials())
            {
                row.extend(polynomial.coefficients().iter().map(&store));
                continue;
            }
            let order = |own: &&_, term: &(_, &_)| ring.order().compare(term.1, own);
            for column in monomials.merge_join_by(polynomial.terms(), order) {
                row.push(match column {
                    EitherOrBoth::Both(_, (coefficient, _)) => store(coefficient),
                    EitherOrBoth::Left(_) => store(&ring.field().zero()),
                    EitherOrBoth::Right(_) => return None,
                });
            }
        }
        Some(row)
    }

    /// As [`row`](Self::row), modulo a prime of a lift.
    pub(crate) fn residues(&self, image: &System<PrimeField>, first: usize) -> Option<Row> {
        let residues = self.row(image, first, |residue| residue.value() as u32)?;
        Some(Row { field: *image.ring().field(), residues })
    }

    /// The polynomials in `ring`, with a coefficient for each monomial of each in turn.
    pub fn system<F: Field>(
        &self,
        ring: &Ring<F>,
        row: Vec<F::Element>,
    ) -> Result<System<F>, Error> {
        let mut row = row.into_iter();
        let polynomial =
            |(place, size)| self.polynomial(place, ring, row.by_ref().take(size).collect());
        System::new(ring, self.sizes().enumerate().map(polynomial).collect::<Result<Vec<_>, _>>()?)
    }

    /// The polynomial at this place in `ring`, with a coefficient for each of its monomials.
    pub fn polynomial<G: Field>(
        &self,
        place: usize,
        ring: &Ring<G>,
        mut coefficients: Vec<G::Element>,
    ) -> Result<Polynomial<G>, Error> {
        let (list, positions) = &self.polynomials[place];
        let is_term = |coefficient: &G::Element| !ring.field().is_zero(coefficient);
        let mut positions = positions.clone();
        if !coefficients.iter().all(is_term) {
            let mut kept = coefficients.iter().map(is_term);
            positions.retain(|_| kept.next() == Some(true));
            coefficients.retain(is_term);
        }
        list.in_ring(ring)?.polynomial(positions, coefficients)
    }
}
