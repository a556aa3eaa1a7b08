//! The points of a rational univariate representation, rounded and in order.
//!
//! Approximation can show that two numbers differ, but never that they are equal. Yet rounding must
//! know whether a coordinate *is* a nearby decimal, and sorting whether two coordinates *are* the same.
//! So a coincidence at the working precision is put to an exact test, and if that does not confirm it,
//! the precision doubles. There are two such tests: `census` when every solution is at hand, and
//! `factors` when only the real ones are.

mod census;
mod factors;
mod fraction;
mod representation;
mod table;

use itertools::Itertools;
use sigbasis_control::{Control, Progress, Stopped};
use sigbasis_field::Rational;

use crate::newton::Root;
use crate::{Complex, Real, aberth, descartes};
use census::Census;
use factors::Factors;
pub use factors::{Image, Lift};
use fraction::Recogniser;
pub use representation::Representation;
use table::{Cell, Part, Table};

type Point = Vec<[Real; 2]>;

impl Representation<'_> {
    /// The real points, sorted, in boxes that do not meet. Each coordinate is correctly rounded to
    /// `digits` places.
    pub fn real_points(&self, digits: u16, lift: Lift<'_>) -> Result<Vec<Vec<Real>>, Stopped> {
        let roots = self.real_roots()?;
        self.control.report(Progress::Stage("refining the real solutions"));
        let factors = (roots.len() < self.count()).then(|| Factors::new(self, lift));
        let points = self.points(roots, factors, digits)?;
        Ok(points.into_iter().map(|point| point.into_iter().map(|[re, _]| re).collect()).collect())
    }

    /// All points likewise, sorted by the real and then the imaginary part of each coordinate.
    pub fn complex_points(&self, digits: u16) -> Result<Vec<Vec<Complex>>, Stopped> {
        let mut roots = self.real_roots()?;
        self.control.report(Progress::Stage("isolating the complex solutions"));
        let real = self.control.try_map(&mut roots, |root| {
            root.refine(&|_, _| i64::MAX).map(|_| root.enclosure().centre.clone())
        })?;
        let regions = aberth::isolate(&self.function, &real, self.control)?;
        roots.extend(
            regions.into_iter().map(|region| Root::new(&self.function, region, self.control)),
        );
        self.control.report(Progress::Stage("refining the complex solutions"));
        let points = self.points(roots, None, digits)?;
        Ok(points.into_iter().map(|point| point.into_iter().map(Complex::new).collect()).collect())
    }

    fn real_roots(&self) -> Result<Vec<Root<'_>>, Stopped> {
        self.control.report(Progress::Stage("isolating the real solutions"));
        let regions = descartes::isolate(&self.function.polynomial, self.control)?;
        Ok(regions
            .into_iter()
            .map(|region| Root::new(&self.function, region, self.control))
            .collect())
    }

    /// The points at the roots and at their conjugates. Without `factors`, those are all there are.
    fn points(
        &self,
        mut roots: Vec<Root<'_>>,
        mut factors: Option<Factors<'_>>,
        digits: u16,
    ) -> Result<Vec<Point>, Stopped> {
        if let Some(only) = self.only_point() {
            let parts =
                |value| [value, Rational::ZERO].map(|part| Real::from_fraction(part, digits));
            return Ok(vec![only.into_iter().map(parts).collect()]);
        }
        let mut places = usize::from(digits) + 1;
        let mut bits = 0;
        loop {
            let recogniser = Recogniser::new(self.denominator_bits(), places);
            bits = recogniser.bits_needed().max(bits);
            let mut table = Table::new(self, &mut roots, bits)?;
            let candidates = table.candidates(&recogniser, self.control)?;
            let order = match &mut factors {
                Some(factors) => table.settle(candidates, &mut factors.at(&roots))?,
                None => table.settle(candidates, &mut Census::new(self, bits))?,
            };
            let Some(order) = order else {
                bits *= 2;
                continue;
            };
            let number = |cell: &Cell| match &cell.exact {
                Some(value) => Real::from_fraction(value.clone(), digits),
                None => Real::above(recogniser.floor(&cell.centre, bits), digits, places),
            };
            let coordinate = |point, variable| {
                Part::BOTH.map(|part| number(table.cell(point, table::Column { variable, part })))
            };
            let points = self.control.try_map(order, |point| {
                Ok::<_, Stopped>((0..self.numerators.len()).map(|v| coordinate(point, v)).collect())
            })?;
            if are_disjoint(&points, self.control)? {
                return Ok(points);
            }
            places *= 2;
        }
    }
}

/// Whether no two of the sorted boxes meet.
fn are_disjoint(points: &[Point], control: &Control) -> Result<bool, Stopped> {
    for (index, point) in points.iter().enumerate() {
        control.check()?;
        let parts = point.as_flattened();
        let later = points[index + 1..].iter().map(|other| other.as_flattened());
        let mut level = later.take_while(|other| parts[0].overlaps(&other[0]));
        if level.any(|other| parts.iter().zip_eq(other).all(|(a, b)| a.overlaps(b))) {
            return Ok(false);
        }
    }
    Ok(true)
}
