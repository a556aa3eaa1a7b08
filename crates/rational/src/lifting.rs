//! The loop that gathers images until each polynomial is reconstructed and confirmed.

use std::collections::VecDeque;

use dashu_int::UBig;
use itertools::{EitherOrBoth, Itertools};
use sigbasis_control::{Control, Progress};
use sigbasis_field::{Field, PrimeField, Rationals};
use sigbasis_modular::Options;
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, Ring, System};

use crate::Error;
use crate::crt::Crt;
use crate::primes::{Image, Primes, Role};
use crate::reconstruction::Fractions;
use crate::residues::Residues;

/// What the images of one list of polynomials have in common at all lucky primes.
pub(crate) struct Shape {
    ring: Ring<Rationals>,
    leading: Vec<Option<Monomial>>,
}

impl Shape {
    pub(crate) fn of(image: &Image) -> Self {
        let leading = image.polynomials().iter().map(|each| each.leading_monomial().cloned());
        Self { ring: image.ring().with_field(Rationals), leading: leading.collect() }
    }

    pub(crate) fn fits(&self, image: &Image) -> bool {
        let leading = image.polynomials().iter().map(Polynomial::leading_monomial);
        self.ring == image.ring().with_field(Rationals)
            && leading.eq(self.leading.iter().map(Option::as_ref))
    }
}

/// A list of polynomials, of which the first few are lifted.
///
/// The *witness* is the image modulo a prime that takes no part in the reconstruction.
pub(crate) struct Lifting {
    shape: Shape,
    /// The primes of the absorbed images.
    fields: Vec<PrimeField>,
    /// How many of them the latest reconstruction used.
    tried: usize,
    lifted: Vec<Polynomial<Rationals>>,
    pending: VecDeque<Pending>,
    /// The common denominator of the last polynomial lifted. The next one tends to share most of it.
    denominator: UBig,
}

struct Pending {
    witness: Polynomial<PrimeField>,
    residues: Residues,
}

enum Verdict {
    Confirmed,
    Refuted,
    TooFewPrimes,
}

impl Lifting {
    pub(crate) fn new(witness: Image) -> Self {
        let shape = Shape::of(&witness);
        let start = |witness| Pending { residues: Residues::new(&witness), witness };
        let pending = witness.into_polynomials().into_iter().map(start).collect();
        Self {
            shape,
            fields: Vec::new(),
            tried: 0,
            lifted: Vec::new(),
            pending,
            denominator: UBig::ONE,
        }
    }

    /// Takes in an image, unless its shape is not that of the witness.
    pub(crate) fn absorb(&mut self, image: &Image) {
        if self.shape.fits(image) {
            self.fields.push(*image.ring().field());
            let polynomials = &image.polynomials()[self.lifted.len()..];
            for (pending, polynomial) in self.pending.iter_mut().zip(polynomials) {
                pending.residues.push(polynomial);
            }
        }
    }

    /// Calls `compute` on batches of primes, side by side, until the list is lifted.
    ///
    /// `None` means that the witness, or what `compute` relies on, is suspect: most images have
    /// another shape, or they lift to a polynomial that the witness refutes.
    pub(crate) fn run<E: From<Error> + Send>(
        mut self,
        primes: &mut Primes,
        batch_size: usize,
        options: &Options,
        compute: impl Fn(Vec<PrimeField>, &Options) -> Result<Vec<Image>, E> + Sync,
    ) -> Result<Option<System<Rationals>>, E> {
        let control = options.control();
        let mut drawn = 0;
        loop {
            control.report(Progress::Lifting { primes: self.fields.len() });
            control.check().map_err(Error::from)?;
            if self.fields.len() >= self.next_try() {
                match self.reconstruct(control)? {
                    Verdict::Confirmed => return Ok(Some(self.finish()?)),
                    Verdict::Refuted => return Ok(None),
                    Verdict::TooFewPrimes => {}
                }
            }
            if drawn > 2 * (self.fields.len() + 1) {
                return Ok(None);
            }
            // The work in hand at most doubles, so that a small result does not occupy every core.
            let batches = (drawn / batch_size).clamp(1, control.threads());
            drawn += batches * batch_size;
            let batches =
                (0..batches).map(|_| (0..batch_size).map(|_| primes.draw(Role::Lifting)).collect());
            let worker = options.clone().with_control(control.worker());
            for images in control.map(batches, |fields| compute(fields, &worker)) {
                images?.into_iter().for_each(|image| self.absorb(&image));
            }
        }
    }

    /// Each polynomial is lifted from about as few primes as it needs, however many there are.
    fn reconstruct(&mut self, control: &Control) -> Result<Verdict, Error> {
        let _span = tracing::debug_span!("reconstruct", primes = self.fields.len()).entered();
        while self.tried < self.fields.len() {
            self.tried = self.next_try().next_multiple_of(Crt::GROUP).min(self.fields.len());
            match self.reconstruct_with(&Crt::new(&self.fields[..self.tried]), control)? {
                Verdict::TooFewPrimes => {}
                verdict => return Ok(verdict),
            }
        }
        Ok(Verdict::TooFewPrimes)
    }

    /// Growth by a fixed ratio keeps the cost of all failures near that of the last.
    fn next_try(&self) -> usize {
        self.tried + self.tried / 16 + 1
    }

    /// Lifts polynomials in order, up to the first that fails. That one is the next try's probe.
    fn reconstruct_with(&mut self, crt: &Crt, control: &Control) -> Result<Verdict, Error> {
        while let Some(Pending { witness, residues }) = self.pending.front() {
            let Some(fractions) = Fractions::find(residues, crt, &self.denominator, control)?
            else {
                return Ok(Verdict::TooFewPrimes);
            };
            let (coefficients, denominator) = fractions.into_lowest_terms(control)?;
            let polynomial = residues.polynomial(&self.shape.ring, coefficients)?;
            if !has_image(&polynomial, witness) {
                tracing::debug!("the confirming prime refutes the lift");
                return Ok(Verdict::Refuted);
            }
            self.denominator = denominator;
            self.lifted.push(polynomial);
            self.pending.pop_front();
        }
        Ok(Verdict::Confirmed)
    }

    fn finish(self) -> Result<System<Rationals>, Error> {
        tracing::info!(primes = self.fields.len(), "lifted and confirmed");
        Ok(System::new(&self.shape.ring, self.lifted)?)
    }
}

fn has_image(polynomial: &Polynomial<Rationals>, image: &Polynomial<PrimeField>) -> bool {
    let (field, order) = (image.ring().field(), image.ring().order());
    let aligned = polynomial.terms().merge_join_by(image.terms(), |a, b| {
        if a.1 == b.1 { std::cmp::Ordering::Equal } else { order.compare(b.1, a.1) }
    });
    aligned.into_iter().all(|terms| {
        let (fraction, residue) = match terms {
            EitherOrBoth::Both(term, image) => (term.0, *image.0),
            EitherOrBoth::Left(term) => (term.0, field.zero()),
            EitherOrBoth::Right(_) => return false,
        };
        let denominator = field.residue(fraction.denominator() % field.characteristic());
        field.big_integer(fraction.numerator()) == field.mul(&residue, &denominator)
    })
}
