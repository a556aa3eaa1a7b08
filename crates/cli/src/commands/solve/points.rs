//! Solutions as a list of points.

use std::fmt::{self, Display};

use itertools::Itertools;
use serde::{Serialize, Serializer};
use sigbasis::ideal::{Complex, Real, Solutions};

use super::report::Counts;

/// Points whose coordinates are in one domain. Only the format that is asked for is written out, since
/// a coordinate may have many thousands of digits.
pub(super) struct Listed<C> {
    counts: Counts,
    points: Vec<Vec<C>>,
    domain: String,
}

/// An element of a finite field.
pub(super) struct InField<E>(E);

#[derive(Serialize)]
struct Json<'a, V, I> {
    #[serde(flatten)]
    counts: &'a Counts,
    solutions: Vec<Vec<V>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    intervals: Option<Vec<Vec<I>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    real: Option<Vec<bool>>,
}

impl<C> Listed<C> {
    fn new(names: &[String], domain: &str, found: Solutions<C>) -> Self {
        let counts = Counts::new(names, found.distinct, found.with_multiplicity);
        Self { counts, points: found.points, domain: domain.to_owned() }
    }

    fn each<T>(&self, map: impl Fn(&C) -> T) -> Vec<Vec<T>> {
        self.points.iter().map(|point| point.iter().map(&map).collect()).collect()
    }

    fn write_counts(&self, f: &mut fmt::Formatter<'_>, in_domain: usize) -> fmt::Result {
        writeln!(f, "{}\nsolutions in {}: {in_domain}", self.counts, self.domain)
    }

    fn named<'a>(&'a self, point: &'a [C]) -> impl Iterator<Item = (&'a String, &'a C)> {
        self.counts.variables().iter().zip(point)
    }
}

impl<E> Listed<InField<E>> {
    pub(super) fn in_field(names: &[String], field: &str, found: Solutions<E>) -> Self {
        let Listed { counts, points, domain } = Listed::new(names, field, found);
        let wrap = |point: Vec<E>| point.into_iter().map(InField).collect();
        Self { counts, points: points.into_iter().map(wrap).collect(), domain }
    }
}

impl<E: Display> Display for Listed<InField<E>> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_counts(f, self.points.len())?;
        for point in &self.points {
            let mut coordinates =
                self.named(point).map(|(name, value)| format!("{name} = {}", value.0));
            writeln!(f, "{}", coordinates.join(", "))?;
        }
        Ok(())
    }
}

impl<E: Display> Serialize for Listed<InField<E>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let solutions = self.each(|value| value.0.to_string());
        Json::<_, ()> { counts: &self.counts, solutions, intervals: None, real: None }
            .serialize(serializer)
    }
}

impl Listed<Real> {
    pub(super) fn real(names: &[String], found: Solutions<Real>) -> Self {
        Self::new(names, "the reals", found)
    }
}

impl Display for Listed<Real> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_counts(f, self.points.len())?;
        for point in &self.points {
            self.named(point)
                .try_for_each(|(name, value)| write!(f, "\n{name} {}", real_text(value)))?;
            writeln!(f)?;
        }
        Ok(())
    }
}

impl Serialize for Listed<Real> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let solutions = self.each(Real::decimal);
        let intervals = Some(self.each(interval));
        Json { counts: &self.counts, solutions, intervals, real: None }.serialize(serializer)
    }
}

impl Listed<Complex> {
    pub(super) fn complex(names: &[String], found: Solutions<Complex>) -> Self {
        Self::new(names, "the reals", found)
    }
}

impl Display for Listed<Complex> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_counts(f, self.points.iter().filter(|point| is_real(point)).count())?;
        for point in &self.points {
            writeln!(f, "\n{}:", if is_real(point) { "real" } else { "complex" })?;
            self.named(point)
                .try_for_each(|(name, value)| writeln!(f, "{name} {}", complex_text(value)))?;
        }
        Ok(())
    }
}

impl Serialize for Listed<Complex> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let solutions = self.each(|value| [value.re(), value.im()].map(Real::decimal));
        let intervals = Some(self.each(|value| [value.re(), value.im()].map(interval)));
        let real = Some(self.points.iter().map(|point| is_real(point)).collect());
        Json { counts: &self.counts, solutions, intervals, real }.serialize(serializer)
    }
}

fn is_real(point: &[Complex]) -> bool {
    point.iter().all(Complex::is_real)
}

fn interval(value: &Real) -> [String; 2] {
    [value.lower().to_string(), value.upper().to_string()]
}

/// What follows the name of a variable.
fn real_text(value: &Real) -> String {
    match value.exact() {
        Some(exact) if exact.is_int() => format!("= {value}"),
        Some(_) => format!("= {value} ≈ {}", value.decimal()),
        None => format!("≈ {value}"),
    }
}

fn complex_text(value: &Complex) -> String {
    if value.is_real() {
        return real_text(value.re());
    }
    let im = match value.im().bounds().as_str() {
        "1" => "I".to_owned(),
        "-1" => "-I".to_owned(),
        other => format!("{other}*I"),
    };
    let re = value.re().bounds();
    let sum = match im.strip_prefix('-') {
        _ if re == "0" => im,
        Some(size) => format!("{re} - {size}"),
        None => format!("{re} + {im}"),
    };
    match (value.re().exact(), value.im().exact()) {
        (Some(re), Some(im)) if re.is_int() && im.is_int() => format!("= {sum}"),
        (Some(_), Some(_)) => format!("= {sum} ≈ {value}"),
        _ => format!("≈ {value} in {sum}"),
    }
}
