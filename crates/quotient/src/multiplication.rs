use std::cell::OnceCell;

use itertools::Itertools;
use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_monomial::{Monomial, Variable};

use super::Quotient;
use sigbasis_modular::Error;
use sigbasis_univariate::dot;

/// The matrix of multiplication by a variable. Row `i` is the image of the staircase's monomial `i`.
///
/// Most rows hold a single 1, so only the well-filled ones are stored densely.
pub(crate) struct Multiplication {
    field: PrimeField,
    /// Row, column and value.
    entries: Vec<(usize, usize, Residue)>,
    dense_places: Vec<usize>,
    dense_rows: Vec<Vec<Residue>>,
    /// The transpose of `dense_rows`.
    dense_columns: OnceCell<Vec<Vec<Residue>>>,
}

impl Multiplication {
    /// An entry on its own costs about as much as this many in a dense row.
    const SPARSE_COST: usize = 16;

    pub(crate) fn new(quotient: &Quotient<'_>, variable: Variable) -> Result<Self, Error> {
        let factor = Monomial::variable(variable);
        let products: Vec<_> = quotient
            .staircase
            .iter()
            .map(|monomial| monomial.checked_mul(&factor))
            .try_collect()
            .map_err(sigbasis_poly::Error::from)?;
        let (mut entries, mut dense_places, mut dense_rows) = (Vec::new(), Vec::new(), Vec::new());
        for (place, row) in quotient.coordinates(&products)?.into_iter().enumerate() {
            if row.len() * Self::SPARSE_COST < quotient.dimension() {
                entries.extend(row.into_iter().map(|(column, value)| (place, column, value)));
            } else {
                quotient.options.control().check()?;
                dense_places.push(place);
                dense_rows.push(quotient.univariates().trimmed(quotient.dense(&row)));
            }
        }
        let field = *quotient.field();
        Ok(Self { field, entries, dense_places, dense_rows, dense_columns: OnceCell::new() })
    }

    /// The product of the variable and `element`.
    pub(crate) fn apply(&self, element: &[Residue]) -> Vec<Residue> {
        let columns = self.dense_columns.get_or_init(|| {
            let column = |index| {
                let rows = self.dense_rows.iter();
                rows.map(|row| row.get(index).copied().unwrap_or_default()).collect()
            };
            (0..element.len()).map(column).collect()
        });
        let weights = self.dense_places.iter().map(|&place| element[place]).collect_vec();
        let mut product = columns.iter().map(|c| dot(&self.field, c, &weights)).collect_vec();
        for &(row, column, value) in &self.entries {
            self.add_product(&mut product[column], value, element[row]);
        }
        product
    }

    /// The linear form that multiplies by the variable and then applies `form`.
    pub(crate) fn pull_back(&self, form: &[Residue]) -> Vec<Residue> {
        let mut composed = vec![self.field.zero(); form.len()];
        for (&place, row) in self.dense_places.iter().zip(&self.dense_rows) {
            composed[place] = dot(&self.field, row, form);
        }
        for &(row, column, value) in &self.entries {
            self.add_product(&mut composed[row], value, form[column]);
        }
        composed
    }

    #[inline]
    fn add_product(&self, sum: &mut Residue, entry: Residue, factor: Residue) {
        let product = if entry.value() == 1 { factor } else { self.field.mul(&entry, &factor) };
        *sum = self.field.add(sum, &product);
    }
}
