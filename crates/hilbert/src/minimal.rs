use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_monomial::Monomial;

/// The items whose monomial is no multiple of another's, by increasing degree. Of equal monomials
/// the first is kept.
pub fn minimal_by<T>(
    mut items: Vec<T>,
    monomial: impl Fn(&T) -> &Monomial,
    control: &Control,
) -> Result<Vec<T>, Stopped> {
    items.sort_by_cached_key(|item| monomial(item).degree());
    let mut kept: Vec<(u64, T)> = Vec::new();
    for (index, item) in items.into_iter().enumerate() {
        if index % 64 == 0 {
            control.check()?;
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

/// Whether no variable occurs in two of the monomials.
pub fn are_coprime<'a>(monomials: impl Iterator<Item = &'a Monomial>) -> bool {
    monomials.flat_map(Monomial::powers).map(|(variable, _)| variable).all_unique()
}
