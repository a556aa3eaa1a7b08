//! Minimal generators of monomial ideals.

use std::convert::Infallible;

use itertools::Itertools;

use crate::Monomial;

/// How many items pass between two calls of `poll`.
const POLL_INTERVAL: usize = 64;

/// The items whose monomial is no multiple of another's, by increasing degree. Of items with one
/// monomial, the first stays. An error of `poll` ends the work.
pub fn minimal_generators<T, E>(
    mut items: Vec<T>,
    monomial: impl Fn(&T) -> &Monomial,
    mut poll: impl FnMut() -> Result<(), E>,
) -> Result<Vec<T>, E> {
    items.sort_by_cached_key(|item| monomial(item).degree());
    let mut kept: Vec<(u64, T)> = Vec::new();
    for (index, item) in items.into_iter().enumerate() {
        if index.is_multiple_of(POLL_INTERVAL) {
            poll()?;
        }
        let mask = variable_mask(monomial(&item));
        let mut possible_divisors = kept.iter().filter(|(other, _)| other & !mask == 0);
        if !possible_divisors.any(|(_, other)| monomial(other).divides(monomial(&item))) {
            kept.push((mask, item));
        }
    }
    Ok(kept.into_iter().map(|(_, item)| item).collect())
}

/// The bits of a divisor are among those of its multiple.
fn variable_mask(monomial: &Monomial) -> u64 {
    monomial.powers().iter().fold(0, |mask, (variable, _)| mask | 1 << (variable.index() % 64))
}

/// Of the `older` leading monomials, those whose S-pair with `lead` Buchberger's criterion needs:
/// the place of each, with what `lead` is multiplied by in the pair.
///
/// By Schreyer's theorem the minimal multipliers generate the syzygies of the leading monomials. A
/// pair with coprime leading monomials always reduces to zero.
pub fn necessary_partners(older: &[&Monomial], lead: &Monomial) -> Vec<(usize, Monomial)> {
    let multipliers = older.iter().map(|other| other.saturating_div(lead)).enumerate();
    let Ok(mut minimal) =
        minimal_generators(multipliers.collect_vec(), |pair| &pair.1, || Ok::<_, Infallible>(()));
    minimal.retain(|&(place, _)| !older[place].is_coprime_to(lead));
    minimal
}

#[cfg(test)]
mod tests {
    use super::*;

    fn monomials<const N: usize>(exponents: [[u32; 2]; N]) -> Vec<Monomial> {
        exponents.map(|exponents| Monomial::from_exponents(exponents).unwrap()).into()
    }

    #[test]
    fn multiples_and_later_copies_are_dropped() {
        let items = monomials([[2, 1], [0, 3], [1, 1], [1, 1], [0, 4]]).into_iter().enumerate();
        let kept = minimal_generators(items.collect(), |item| &item.1, || Ok::<_, ()>(())).unwrap();
        assert_eq!(kept.iter().map(|item| item.0).collect_vec(), [2, 1]);
    }

    #[test]
    fn a_failed_poll_ends_the_work() {
        assert_eq!(minimal_generators(monomials([[1, 0]]), |item| item, || Err(7)), Err(7));
    }
}
