//! A reduction strategy of your own, counted beside the three of Sakata's paper.

use sigbasis::{Candidate, Engine, NamedStrategy, Options, PrimeField, Strategy, basis, systems};

/// Reduces tails in low degrees only.
struct FullWhileSmall;

impl Strategy for FullWhileSmall {
    fn reduces_tail(&self, candidate: &Candidate<'_>) -> bool {
        candidate.lead().degree() <= 5
    }
}

fn main() -> Result<(), sigbasis::Error> {
    let system = systems::system("cyclic-6", PrimeField::new(32003)?)?;
    let counted = || Options::new().with_engine(Engine::Stepwise);
    let papers =
        NamedStrategy::ALL.iter().map(|&each| (each.to_string(), counted().with_strategy(each)));
    let own = ("full-while-small".to_owned(), counted().with_strategy(FullWhileSmall));

    println!("strategy          reductions  multiplications");
    for (name, options) in papers.chain([own]) {
        let stats = basis(&system, &options)?.stats;
        let [reductions, products] =
            [stats.reductions, stats.multiplications].map(Option::unwrap_or_default);
        println!("{name:<17} {:>10} {:>16}", reductions.rgb_all, products.rgb_all);
    }
    Ok(())
}
