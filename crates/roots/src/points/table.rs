//! The coordinates of all points at one precision, and what can be settled from them.

use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};
use itertools::{Itertools, iproduct};
use sigbasis_control::{Control, Stopped};
use sigbasis_field::Rational;

use super::fraction::Recogniser;
use super::representation::Representation;
use crate::newton::Root;

/// Two approximations of one number differ by at most this.
pub(super) const TOLERANCE: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Re,
    Im,
}

impl Part {
    pub(super) const BOTH: [Self; 2] = [Self::Re, Self::Im];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Column {
    pub(super) variable: usize,
    pub(super) part: Part,
}

pub(super) struct Cell {
    /// The number times `2^bits`, to within 1.
    pub(super) centre: IBig,
    /// The number, once it is proved to be this fraction.
    pub(super) exact: Option<Rational>,
}

/// A row for each root in turn, and then one for the conjugate of each that is not real.
pub(super) struct Table {
    rows: Vec<Vec<[Cell; 2]>>,
    variables: usize,
    pub(super) bits: usize,
}

/// A fraction, and the points that seem to have it in a column.
pub(super) struct Candidate {
    pub(super) column: Column,
    pub(super) value: Rational,
    pub(super) points: Vec<usize>,
}

/// Exact tests of coincidences. A true one is confirmed once the table is precise enough.
pub(super) trait Equalities {
    /// Whether all the candidate's points are shown to have its value.
    fn confirm(&mut self, table: &Table, candidate: &Candidate) -> Result<bool, Stopped>;

    /// Whether these points, which agree in all earlier columns, are shown to agree in this one.
    fn agree(&mut self, table: &Table, column: Column, points: &[usize]) -> Result<bool, Stopped>;
}

impl Table {
    pub(super) fn new(
        representation: &Representation<'_>,
        roots: &mut [Root<'_>],
        bits: usize,
    ) -> Result<Self, Stopped> {
        let coordinates = |root| representation.coordinates(root, bits);
        let points = representation.control.try_map(&mut *roots, coordinates)?;
        let unknown = |centre| Cell { centre, exact: None };
        let zero = || Cell { centre: IBig::ZERO, exact: Some(Rational::ZERO) };
        let mut rows = Vec::new();
        let mut conjugates = Vec::new();
        for (root, point) in roots.iter().zip(points) {
            if root.is_real() {
                rows.push(point.into_iter().map(|[re, _]| [unknown(re), zero()]).collect());
            } else {
                conjugates
                    .push(point.iter().map(|[re, im]| [re.clone(), -im].map(unknown)).collect());
                rows.push(point.into_iter().map(|parts| parts.map(unknown)).collect());
            }
        }
        rows.append(&mut conjugates);
        Ok(Self { rows, variables: representation.numerators.len(), bits })
    }

    pub(super) fn points(&self) -> std::ops::Range<usize> {
        0..self.rows.len()
    }

    pub(super) fn cell(&self, point: usize, column: Column) -> &Cell {
        &self.rows[point][column.variable][column.part as usize]
    }

    /// The centres of both parts of a coordinate.
    pub(super) fn value(&self, point: usize, variable: usize) -> [IBig; 2] {
        self.rows[point][variable].each_ref().map(|cell| cell.centre.clone())
    }

    fn columns(&self) -> impl Iterator<Item = Column> + use<> {
        iproduct!(0..self.variables, Part::BOTH).map(|(variable, part)| Column { variable, part })
    }

    pub(super) fn candidates(
        &self,
        recogniser: &Recogniser,
        control: &Control,
    ) -> Result<Vec<Candidate>, Stopped> {
        let in_column = |column| {
            let mut found = Vec::new();
            for point in self.points().filter(|&point| self.cell(point, column).exact.is_none()) {
                let centre = &self.cell(point, column).centre;
                found.extend(recogniser.candidate(centre, self.bits, control)?.map(|r| (r, point)));
            }
            found.sort_unstable();
            let candidate = |group: &[(Rational, usize)]| Candidate {
                column,
                value: group[0].0.clone(),
                points: group.iter().map(|member| member.1).collect(),
            };
            Ok::<_, Stopped>(found.chunk_by(|a, b| a.0 == b.0).map(candidate).collect_vec())
        };
        Ok(control.try_map(self.columns(), in_column)?.into_iter().flatten().collect())
    }

    /// Confirms the candidates, and returns the points in increasing order. `None` if some
    /// coincidence is not confirmed, so that more bits are needed.
    pub(super) fn settle(
        &mut self,
        candidates: Vec<Candidate>,
        equalities: &mut dyn Equalities,
    ) -> Result<Option<Vec<usize>>, Stopped> {
        for candidate in candidates {
            if !equalities.confirm(self, &candidate)? {
                return Ok(None);
            }
            let Candidate { column: Column { variable, part }, value, points } = candidate;
            for point in points {
                self.rows[point][variable][part as usize].exact = Some(value.clone());
            }
        }
        let mut ties = vec![self.points().collect_vec()];
        for column in self.columns() {
            let centre = |&point: &usize| &self.cell(point, column).centre;
            ties = ties.into_iter().flat_map(|tie| clusters(tie, centre, TOLERANCE)).collect();
            for tie in ties.iter().filter(|tie| tie.len() > 1) {
                let mut exact = tie.iter().map(|&point| &self.cell(point, column).exact);
                let is_one_fraction = matches!(exact.all_equal_value(), Ok(Some(_)));
                if !is_one_fraction && !equalities.agree(self, column, tie)? {
                    return Ok(None);
                }
            }
        }
        Ok(Some(ties.concat()))
    }
}

pub(super) fn are_near(a: &IBig, b: &IBig, tolerance: u8) -> bool {
    (a - b).unsigned_abs() <= UBig::from(tolerance)
}

/// The items by increasing key, cut at every gap that is wider than the tolerance.
pub(super) fn clusters<'a, T: Clone>(
    mut items: Vec<T>,
    key: impl Fn(&T) -> &'a IBig,
    tolerance: u8,
) -> Vec<Vec<T>> {
    items.sort_by_key(&key);
    items.chunk_by(|a, b| are_near(key(a), key(b), tolerance)).map(<[T]>::to_vec).collect()
}
