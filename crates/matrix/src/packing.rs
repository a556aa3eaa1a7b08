//! The way in and out of a context: from polynomials to packed rows and stores, and back.

use itertools::Itertools;
use sigbasis_field::lanes::{Entry, FieldLanes};
use sigbasis_monomial::packed::Interner;
use sigbasis_poly::{MonomialList, Polynomial};

use crate::row::inverse;
use crate::work::map_rows;
use crate::{Context, Halt, PolynomialId, Row, Rows, Store};

impl<C: Entry> Context<C> {
    /// Packs polynomials of the context's ring.
    pub fn pack(&self, polynomials: &[Polynomial<C::Field>]) -> Result<Rows<C>, Halt> {
        let mut interner = Interner::new(self.layout());
        let mut rows = Vec::with_capacity(polynomials.len());
        for sharing in polynomials.chunk_by(|a, b| a.support().0.is_shared_with(b.support().0)) {
            let mut numbers = vec![Interner::MISSING; sharing[0].support().0.monomials().len()];
            for polynomial in sharing {
                rows.push(self.pack_one(polynomial, &mut numbers, &mut interner)?);
            }
        }
        Ok(Rows::sorted(self.layout(), interner.list(), rows))
    }

    /// A row whose columns are numbers in `interner`. `numbers` has those that are known for the
    /// polynomial's list of monomials, so that each is packed once.
    fn pack_one(
        &self,
        polynomial: &Polynomial<C::Field>,
        numbers: &mut [u32],
        interner: &mut Interner,
    ) -> Result<Row<C>, Halt> {
        self.control().check()?;
        self.ring().expect_same(polynomial.ring())?;
        let (list, positions) = polynomial.support();
        for position in positions.iter().map(|&position| position as usize) {
            if numbers[position] == Interner::MISSING {
                let packed = self.layout().pack(&list.monomials()[position])?;
                numbers[position] = interner.intern(&packed);
            }
        }
        let lanes = self.lanes();
        Ok(Row {
            columns: positions.iter().map(|&position| numbers[position as usize]).collect(),
            coefficients: polynomial.coefficients().iter().map(|each| lanes.entry(each)).collect(),
        })
    }

    /// Unpacks rows whose monomials are all at one position, into polynomials that share a list.
    pub fn unpack(&self, rows: Rows<C>) -> Result<Vec<Polynomial<C::Field>>, Halt> {
        let used = rows.used_columns();
        let positions = inverse(&used);
        let monomials =
            used.iter().map(|&column| self.layout().unpack(&rows.monomials[column as usize]));
        let list = MonomialList::new(self.ring(), monomials.collect())?;

        let lanes = self.lanes();
        let terms = rows.rows.iter().map(|row| row.columns.len()).sum();
        let polynomials = map_rows(self.control(), rows.rows.into_iter(), terms, |mut row| {
            row.renumber(&positions);
            let elements = row.coefficients.into_iter().map(|entry| lanes.element(entry));
            list.polynomial(row.columns, elements.collect())
        })?;
        Ok(polynomials.into_iter().try_collect()?)
    }
}

impl<C: Entry> Store<C> {
    /// An empty store.
    pub fn new(context: &Context<C>) -> Self {
        Self::with_layout(context.layout())
    }

    /// Makes the rows monic and stores them. Each gets an id, unless it is zero.
    pub fn insert(&mut self, context: &Context<C>, rows: Rows<C>) -> Vec<Option<PolynomialId>> {
        self.insert_with(context.lanes(), rows)
    }
}
