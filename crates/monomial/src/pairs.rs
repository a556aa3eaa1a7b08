use itertools::Itertools;

use crate::Monomial;

/// Of the `older` leading monomials, those whose S-pair with `lead` Buchberger's criterion needs:
/// the place of each, with what `lead` is multiplied by in the pair.
///
/// By Schreyer's theorem the minimal multipliers generate the syzygies of the leading monomials. A
/// pair with coprime leading monomials always reduces to zero.
pub fn necessary_partners(older: &[&Monomial], lead: &Monomial) -> Vec<(usize, Monomial)> {
    let multipliers = older.iter().map(|other| other.saturating_div(lead)).enumerate();
    let mut minimal: Vec<(usize, Monomial)> = Vec::new();
    for (place, multiplier) in multipliers.sorted_by_key(|pair| pair.1.degree()) {
        if !minimal.iter().any(|kept| kept.1.divides(&multiplier)) {
            minimal.push((place, multiplier));
        }
    }
    minimal.retain(|&(place, _)| !older[place].is_coprime_to(lead));
    minimal
}
