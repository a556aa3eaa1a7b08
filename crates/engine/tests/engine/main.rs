//! The engine on whole systems.

mod restarts;
mod seam;
mod signatures;

use sigbasis_control::Control;
use sigbasis_engine::{Cost, Results, Run, Settings};
use sigbasis_field::{Kernel, PrimeField};
use sigbasis_matrix::{Context, Rows};
use sigbasis_monomial::packed::Layout;
use sigbasis_monomial::{Monomial, Variable};
use sigbasis_poly::{Polynomial, Ring, System};

fn ring(prime: u64, variables: usize) -> Ring<PrimeField> {
    let names = (0..variables).map(|index| format!("x{index}"));
    Ring::new(PrimeField::new(prime).unwrap(), names).unwrap()
}

fn catalogue(name: &str) -> System<PrimeField> {
    sigbasis_systems::system(name, PrimeField::new(32003).unwrap()).unwrap()
}

/// Two to five sparse polynomials of degree up to 3, in the first `variables` of `ring`.
fn random_system(ring: &Ring<PrimeField>, variables: usize, seed: u64) -> System<PrimeField> {
    let mut random = fastrand::Rng::with_seed(seed);
    let count = random.usize(2..6);
    let mut term = || {
        let degree = random.usize(0..4).max(random.usize(0..4));
        let powers = (0..degree).map(|_| (Variable::new(random.usize(..variables)), 1));
        let monomial = Monomial::from_powers(powers).unwrap();
        (ring.field().residue(random.u64(..)), monomial)
    };
    let polynomials = (0..count).map(|_| Polynomial::new(ring, (0..4).map(|_| term())).unwrap());
    System::new(ring, polynomials).unwrap()
}

fn context(system: &System<PrimeField>, last_position: usize) -> Context<i16> {
    let ring = system.ring();
    let layout = Layout::with_positions(ring.names().len(), ring.order().clone(), last_position);
    Context::new(ring, &layout, Kernel::detect().unwrap(), &Control::new()).unwrap()
}

/// The results, the work up to the last batch, and whether the run restarted.
fn run(
    context: &Context<i16>,
    inputs: Rows<i16>,
    settings: Settings<'_>,
) -> (Results<i16>, Cost, bool) {
    let mut run = Run::new(context, inputs, settings);
    let mut cost = Cost::default();
    let mut has_restarted = false;
    while run.advance().unwrap().is_some() {
        cost = run.cost();
        has_restarted |= run.struggle().is_some();
    }
    (run.finish().unwrap(), cost, has_restarted)
}
