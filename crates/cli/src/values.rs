//! The values of flags.

use std::fmt::Display;
use std::num::NonZeroUsize;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use sigbasis::text::ReadError;

/// More threads than this would only exhaust the system.
const MAX_THREADS: usize = 1024;

/// One of these values, by the name that it displays as.
pub(crate) fn one_of<T>(all: &'static [T]) -> impl TypedValueParser<Value = T>
where
    T: Clone + Display + FromStr<Err: std::error::Error + Send + Sync> + Send + Sync,
{
    PossibleValuesParser::new(all.iter().map(T::to_string)).try_map(|name| name.parse::<T>())
}

/// A value that the reader of systems parses.
pub(crate) fn read<T: FromStr<Err = ReadError>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error| match error {
        ReadError::Refused(refusal) => format!("{}; {}", refusal.cause(), refusal.repair()),
        ReadError::Stopped(stopped) => stopped.to_string(),
    })
}

pub(crate) fn threads(text: &str) -> Result<NonZeroUsize, String> {
    let count = text.parse().ok().filter(|count: &NonZeroUsize| count.get() <= MAX_THREADS);
    count.ok_or_else(|| format!("write a number from 1 to {MAX_THREADS}"))
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds =
        text.strip_suffix('s').unwrap_or(text).parse().ok().filter(|&seconds| seconds > 0.0);
    let duration = |seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
    seconds.map(duration).ok_or("write a positive number of seconds, such as 60 or 0.5")
}

/// A number with an optional unit such as `M`, `MB` or `MiB`, all of which are 2^20 bytes.
pub(crate) fn bytes(text: &str) -> Result<u64, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_ascii_lowercase();
    let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(&unit);
    let power = ["", "k", "m", "g", "t"].iter().position(|&known| known == prefix);
    let bytes = number
        .trim()
        .parse::<f64>()
        .ok()
        .zip(power)
        .map(|(number, power)| number * 1024f64.powi(power as i32));
    bytes
        .filter(|&bytes| bytes >= 1.0)
        .map(|bytes| bytes as u64)
        .ok_or("write a size such as 500M or 8G")
}

/// Names with commas between them. A comma inside an index, as in `x[1,2]`, is part of its name.
#[derive(Clone)]
pub(crate) struct Variables(pub(crate) Vec<String>);

impl From<&str> for Variables {
    fn from(text: &str) -> Self {
        let mut depth = 0;
        let names = text.split(|character| {
            depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
            depth == 0 && (character == ',' || character == ' ')
        });
        Self(names.filter(|name| !name.is_empty()).map(str::to_owned).collect())
    }
}
