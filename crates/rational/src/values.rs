//! Lifting plain lists of numbers.

use sigbasis_control::{Control, Stopped};
use sigbasis_field::{PrimeField, Rational, Residue};

use crate::Error;
use crate::gathering::{Source, gather, supply_locally};
use crate::integers::{Margin, Reconstruction, Row};
use crate::primes::{Primes, Role};

/// The numbers whose residues `image` computes, confirmed modulo one more prime.
///
/// It gives `None` at a prime that does not suit. At a few primes the list may be wrong, even in its
/// length. The primes are drawn from `seed`, and never go to an outside executor.
pub fn lift_values(
    seed: u64,
    control: &Control,
    image: impl Fn(PrimeField) -> Result<Option<Vec<Residue>>, Stopped> + Sync,
) -> Result<Vec<Rational>, Error> {
    let primes = &mut Primes::seeded_by(&seed);
    loop {
        control.check()?;
        let before = control.spent();
        let Some(witness) = row(&image, primes.draw(Role::Confirming))? else { continue };
        let guess = control.spent() - before;
        let source = Lists { image: &image, length: witness.residues.len() };
        let mut reconstruction = Reconstruction::new([source.length], Margin::SAFE);
        let supply = |order| supply_locally(&source, order, primes, control);
        if gather(&mut reconstruction, guess, control, supply)?
            && reconstruction.lifted()[0].have_image(&witness.residues, &witness.field)
        {
            return Ok(reconstruction.into_lifted().swap_remove(0).into_lowest_terms(control)?);
        }
    }
}

type Compute<'a> = dyn Fn(PrimeField) -> Result<Option<Vec<Residue>>, Stopped> + Sync + 'a;

fn row(image: &Compute<'_>, field: PrimeField) -> Result<Option<Row>, Stopped> {
    let narrow = |list: Vec<Residue>| list.iter().map(|residue| residue.value() as u32).collect();
    Ok(image(field)?.map(|list| Row { field, residues: narrow(list) }))
}

struct Lists<'a> {
    image: &'a Compute<'a>,
    length: usize,
}

impl Source for Lists<'_> {
    type Error = Error;

    fn lanes(&self) -> usize {
        1
    }

    fn rows(&self, fields: &[PrimeField], _: usize, control: &Control) -> Result<Vec<Row>, Error> {
        let mut rows = Vec::new();
        for &field in fields {
            control.check()?;
            rows.extend(row(self.image, field)?.filter(|row| row.residues.len() == self.length));
        }
        Ok(rows)
    }
}
