use itertools::Itertools;
use sigbasis_field::lanes::{Coefficient, Lanes};
use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_monomial::packed::{Interner, Layout, Packed, PackedList};
use sigbasis_poly::{MonomialList, Polynomial};

use crate::{Context, Halt};

/// A place in a list of monomials, largest first. The kernels take slices of these.
pub type Column = u32;

/// A polynomial over a list of monomials.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row<C> {
    /// Increasing, so that the leading term comes first.
    pub columns: Vec<Column>,
    /// One for each column, and not zero.
    pub coefficients: Vec<C>,
}

/// Packed polynomials over one list of monomials: what engines take and give.
#[derive(Clone, Debug)]
pub struct Rows<C> {
    /// The monomial of each column, largest first.
    pub monomials: PackedList,
    /// The polynomials.
    pub rows: Vec<Row<C>>,
}

impl<C: Coefficient> Row<C> {
    /// The leading column, or `None` for zero.
    #[inline]
    pub fn lead(&self) -> Option<Column> {
        self.columns.first().copied()
    }

    /// The terms, largest first.
    #[inline]
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (Column, C)> + Clone {
        self.columns.iter().copied().zip(self.coefficients.iter().copied())
    }

    /// Divides by the leading coefficient.
    pub fn make_monic(&mut self, lanes: &Lanes<C>) {
        let leading = self.coefficients.first().filter(|&&leading| leading != C::ONE);
        if let Some(inverse) =
            leading.and_then(|&leading| lanes.field().inverse(&lanes.residue(leading)))
        {
            self.scale(lanes, inverse);
        }
    }

    /// Replaces each column by its entry of `columns`.
    fn renumber(&mut self, columns: &[Column]) {
        self.columns.iter_mut().for_each(|column| *column = columns[*column as usize]);
    }

    pub(crate) fn scale(&mut self, lanes: &Lanes<C>, factor: Residue) {
        for coefficient in &mut self.coefficients {
            *coefficient =
                lanes.coefficient(lanes.field().mul(&lanes.residue(*coefficient), &factor));
        }
    }
}

impl<C: Coefficient> Rows<C> {
    /// No rows.
    pub fn new(layout: &Layout) -> Self {
        Self { monomials: PackedList::new(layout), rows: Vec::new() }
    }

    /// Rows whose columns are places in `monomials`, which may be in any order or go unused.
    /// Within each row the monomials must decrease.
    pub fn sorted(layout: &Layout, monomials: &PackedList, mut rows: Vec<Row<C>>) -> Self {
        let order = monomials.decreasing(layout);
        renumber(&mut rows, &inverse(&order));
        Self { monomials: monomials.select(&order), rows }
    }

    /// The leading monomial of a row, or `None` for zero.
    #[inline]
    pub fn lead(&self, row: &Row<C>) -> Option<&Packed> {
        row.lead().map(|column| &self.monomials[column as usize])
    }

    /// The leading monomials of the rows that are not zero.
    pub fn leads(&self) -> impl Iterator<Item = &Packed> {
        self.rows.iter().filter_map(|row| self.lead(row))
    }

    /// The rows at these places.
    #[must_use]
    pub fn select(&self, places: &[usize]) -> Self {
        Self {
            monomials: self.monomials.clone(),
            rows: places.iter().map(|&place| self.rows[place].clone()).collect(),
        }
        .compacted()
    }

    /// The rows, with the numbers that `interner` gives their monomials in place of columns.
    pub fn interned(mut self, interner: &mut Interner) -> Vec<Row<C>> {
        renumber(
            &mut self.rows,
            &self.monomials.iter().map(|monomial| interner.intern(monomial)).collect_vec(),
        );
        self.rows
    }

    /// Drops the monomials that no row has.
    #[must_use]
    pub fn compacted(mut self) -> Self {
        let kept = self.used_columns();
        if kept.len() < self.monomials.len() {
            renumber(&mut self.rows, &inverse(&kept));
            self.monomials = self.monomials.select(&kept);
        }
        self
    }

    fn used_columns(&self) -> Vec<Column> {
        let mut used = vec![false; self.monomials.len()];
        self.rows
            .iter()
            .flat_map(|row| &row.columns)
            .for_each(|&column| used[column as usize] = true);
        used.iter().positions(|&used| used).map(|column| column as Column).collect()
    }
}

fn renumber<C: Coefficient>(rows: &mut [Row<C>], columns: &[Column]) {
    rows.iter_mut().for_each(|row| row.renumber(columns));
}

/// For each value of `places`, where it stands.
pub(crate) fn inverse(places: &[u32]) -> Vec<Column> {
    let mut inverse = vec![0; places.iter().max().map_or(0, |&last| last as usize + 1)];
    places.iter().zip(0..).for_each(|(&place, column)| inverse[place as usize] = column);
    inverse
}

impl<C: Coefficient> Context<C> {
    /// Packs polynomials of the context's ring.
    pub fn pack(&self, polynomials: &[Polynomial<PrimeField>]) -> Result<Rows<C>, Halt> {
        let mut interner = Interner::new(&self.layout);
        let mut rows = Vec::with_capacity(polynomials.len());
        for sharing in polynomials.chunk_by(|a, b| a.support().0.is_shared_with(b.support().0)) {
            let monomials = sharing[0].support().0.monomials();
            let mut numbers = vec![Interner::MISSING; monomials.len()];
            for polynomial in sharing {
                self.control.check()?;
                self.ring.expect_same(polynomial.ring())?;
                let positions = polynomial.support().1.iter().map(|&position| position as usize);
                for position in positions.clone() {
                    if numbers[position] == Interner::MISSING {
                        numbers[position] =
                            interner.intern(&self.layout.pack(&monomials[position])?);
                    }
                }
                let coefficients = polynomial
                    .coefficients()
                    .iter()
                    .map(|&residue| self.lanes.coefficient(residue));
                rows.push(Row {
                    columns: positions.map(|position| numbers[position]).collect(),
                    coefficients: coefficients.collect(),
                });
            }
        }
        Ok(Rows::sorted(&self.layout, interner.list(), rows))
    }

    /// Unpacks rows whose monomials are all at one position, into polynomials that share a list.
    pub fn unpack(&self, rows: Rows<C>) -> Result<Vec<Polynomial<PrimeField>>, Halt> {
        let used = rows.used_columns();
        let Rows { monomials, rows } = rows;
        let positions = inverse(&used);
        let monomials =
            used.iter().map(|&column| self.layout.unpack(&monomials[column as usize])).collect();
        let list = MonomialList::new(&self.ring, monomials)?;
        let terms = rows.iter().map(|row| row.columns.len()).sum();
        let polynomials = self.map_rows(rows.into_iter(), terms, |mut row| {
            row.renumber(&positions);
            let Row { columns, coefficients } = row;
            let residues = coefficients
                .into_iter()
                .map(|coefficient| self.lanes.residue(coefficient))
                .collect();
            list.polynomial(columns, residues)
        })?;
        Ok(polynomials.into_iter().try_collect()?)
    }
}
