use sigbasis_field::lanes::{Coefficient, Lanes};
use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_matrix::Row;

use super::agenda::MonomialId;

/// A monic polynomial that is not zero, in the form that is fastest to add term by term.
#[derive(Clone, Debug)]
pub(super) struct Terms {
    pub(super) lead: MonomialId,
    /// The monomials of the tail, largest first.
    pub(super) tail: Box<[MonomialId]>,
    pub(super) coefficients: Coefficients,
}

/// Residues from 1 to p − 1, at the narrowest width that holds them.
#[derive(Clone, Debug)]
pub(super) enum Coefficients {
    Short(Box<[u16]>),
    Medium(Box<[u32]>),
    Long(Box<[u64]>),
}

impl Terms {
    /// The polynomial with these terms, largest first and none zero, made monic.
    pub(super) fn monic(field: &PrimeField, terms: &[(MonomialId, Residue)]) -> Option<Self> {
        let ((lead, leading_coefficient), tail) = terms.split_first()?;
        let scale = field.inverse(leading_coefficient)?;
        let values = tail.iter().map(|(_, coefficient)| field.mul(coefficient, &scale).value());
        let coefficients = match field.characteristic().ilog2() {
            ..16 => Coefficients::Short(values.map(|value| value as u16).collect()),
            16..32 => Coefficients::Medium(values.map(|value| value as u32).collect()),
            _ => Coefficients::Long(values.collect()),
        };
        Some(Self { lead: *lead, tail: tail.iter().map(|term| term.0).collect(), coefficients })
    }

    /// From a row whose columns are the numbers of monomials.
    pub(super) fn from_row<C: Coefficient>(lanes: &Lanes<C>, row: Row<C>) -> Option<Self> {
        let residues = row.coefficients.into_iter().map(|coefficient| lanes.residue(coefficient));
        Self::monic(lanes.field(), &Vec::from_iter(row.columns.into_iter().zip(residues)))
    }

    pub(super) fn to_row<C: Coefficient>(&self, lanes: &Lanes<C>) -> Row<C> {
        let tail = (0..self.tail.len()).map(|place| self.coefficients.get(place));
        let values = std::iter::once(1).chain(tail);
        Row {
            columns: [&[self.lead], &self.tail[..]].concat(),
            coefficients: values.map(|it| lanes.coefficient(lanes.field().residue(it))).collect(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.tail.len() + 1
    }
}

impl Coefficients {
    fn get(&self, place: usize) -> u64 {
        match self {
            Self::Short(values) => values[place].into(),
            Self::Medium(values) => values[place].into(),
            Self::Long(values) => values[place],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_residue_fits_on_both_sides_of_each_width() {
        for prime in [65521, 65537, (1 << 32) - 5, (1 << 32) + 15] {
            let field = PrimeField::new(prime).unwrap();
            let terms = Terms::monic(&field, &[(7, field.integer(3)), (4, field.integer(-3))]);
            let Terms { lead, tail, coefficients } = terms.unwrap();
            assert_eq!((lead, &*tail, coefficients.get(0)), (7, &[4][..], prime - 1));
        }
    }
}
