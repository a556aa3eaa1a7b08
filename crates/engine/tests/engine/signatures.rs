use std::cmp::Ordering;

use itertools::{Itertools, iproduct};
use sigbasis_engine::{Goal, Reduction, Settings};
use sigbasis_field::PrimeField;
use sigbasis_matrix::{Context, Rows};
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, System};
use sigbasis_signature::{ModuleOrder, Signature};
use sigbasis_strategy::{NamedStrategy, RewriteOrder};

use crate::{catalogue, context, random_system, ring, run};

/// The module orders, from their definitions.
fn compare(
    system: &System<PrimeField>,
    order: ModuleOrder,
    a: &Signature,
    b: &Signature,
) -> Ordering {
    let monomials = |a: &Monomial, b: &Monomial| system.ring().order().compare(a, b);
    let lead = |term: &Signature| system.polynomials()[term.input()].leading_monomial().unwrap();
    let image = |term: &Signature| term.monomial().checked_mul(lead(term)).unwrap();
    let inputs = monomials(lead(a), lead(b)).then(a.input().cmp(&b.input()));
    let images = monomials(&image(a), &image(b));
    if order == ModuleOrder::Pot { inputs.then(images) } else { images.then(inputs) }
}

/// For each row, its polynomial at each position.
fn entries(
    context: &Context<i16>,
    system: &System<PrimeField>,
    rows: &Rows<i16>,
) -> Vec<Vec<Polynomial<PrimeField>>> {
    let layout = context.layout();
    let field = system.ring().field();
    let entry = |(place, position): (usize, usize)| {
        let terms =
            rows.rows[place].terms().map(|(column, it)| (it, &rows.monomials[column as usize]));
        let own = terms.filter(|(_, monomial)| layout.position(monomial) == position);
        let residue = |value: i16| field.residue((i64::from(value) + 7 * 32003) as u64);
        Polynomial::new(system.ring(), own.map(|(it, term)| (residue(it), layout.unpack(term))))
    };
    let positions = 0..=system.polynomials().len();
    let row = |place| positions.clone().map(|at| entry((place, at)).unwrap()).collect();
    (0..rows.rows.len()).map(row).collect()
}

#[test]
fn each_signature_is_the_largest_term_of_the_tracked_cofactors() {
    let random = (0..12).map(|seed| random_system(&ring(7, 3), 3, seed));
    for system in random.chain(["cyclic-4", "eco-5"].map(catalogue)) {
        let context = context(&system, system.polynomials().len());
        let mut inputs = context.pack(system.polynomials()).unwrap();
        for (place, row) in inputs.rows.iter_mut().enumerate() {
            row.columns.push(inputs.monomials.len() as u32);
            row.coefficients.push(1);
            inputs.monomials.push(&context.layout().unit(place + 1).unwrap());
        }
        for (strategy, &rewrite, &order) in
            iproduct!(NamedStrategy::ALL, RewriteOrder::ALL, ModuleOrder::ALL)
        {
            let mut settings = Settings::new(Reduction::Lanes);
            settings.strategy = strategy;
            settings.rewrite = rewrite;
            settings.module_order = order;
            settings.goal = Goal::SignatureBasis;
            let (results, ..) = run(&context, inputs.clone(), settings);

            let elements =
                results.elements.iter().flat_map(|rows| entries(&context, &system, rows));
            for (signature, entries) in results.signatures.iter().zip_eq(elements) {
                let (element, cofactors) = entries.split_first().unwrap();
                let products = cofactors.iter().zip(system.polynomials()).map(|(a, b)| a * b);
                assert_eq!(products.fold(system.ring().zero(), |sum, it| sum + it), *element);
                let terms = cofactors.iter().enumerate().filter_map(|(input, cofactor)| {
                    Some(Signature::new(cofactor.leading_monomial()?.clone(), input))
                });
                let largest = terms.max_by(|a, b| compare(&system, order, a, b));
                assert_eq!(largest.as_ref(), Some(signature), "{strategy} {rewrite} {order}");
            }
        }
    }
}
