//! Chinese remaindering on a product tree.

use std::slice::Iter;

use dashu_int::{IBig, UBig, Word};
use itertools::izip;
use sigbasis_field::{Field, PrimeField, Residue};

use super::product_tree::{Node, ProductTree, residue};

/// Finds the integer with given residues, as `Σ digit · modulus / p`, where the *digit* of a prime
/// `p` is its residue times its weight.
pub(super) struct Crt {
    tree: ProductTree,
    fields: Vec<PrimeField>,
    reciprocals: Vec<f64>,
    /// The inverse of the product of the other primes, modulo each.
    weights: Weights,
    /// For each leaf, and for each word in turn, that word of the leaf's product without each prime.
    cofactors: Vec<Vec<Word>>,
}

/// One for each prime. Multiplying them by an integer multiplies every result by it.
#[derive(Clone)]
pub(super) struct Weights(Vec<Residue>);

impl Crt {
    /// The primes must be distinct and below 2^31.
    pub(super) fn new(fields: &[PrimeField]) -> Self {
        let tree = ProductTree::new(fields);
        let mut weights = Weights(Vec::with_capacity(fields.len()));
        let mut cofactors = Vec::new();
        weigh(&tree, &UBig::ONE, &mut weights, &mut cofactors);
        let reciprocals = fields.iter().map(|field| 1.0 / field.characteristic() as f64).collect();
        Self { tree, fields: fields.to_vec(), reciprocals, weights, cofactors }
    }

    /// The product of the primes.
    pub(super) fn modulus(&self) -> &UBig {
        &self.tree.product
    }

    pub(super) fn weights(&self) -> Weights {
        self.weights.clone()
    }

    pub(super) fn scale(&self, weights: &mut Weights, factor: &UBig) {
        for (weight, factor, field) in
            izip!(&mut weights.0, self.tree.residues(factor), &self.fields)
        {
            *weight = field.mul(weight, &factor);
        }
    }

    /// The integer nearest to zero, or almost so, with these residues. Any further ones are ignored.
    pub(super) fn combine(&self, residues: impl Iterator<Item = u32>, weights: &Weights) -> IBig {
        let digits: Vec<u32> = izip!(residues, &weights.0, &self.fields)
            .map(|(residue, weight, field)| field.residue(u64::from(residue) * weight.value()))
            .map(|digit| digit.value() as u32)
            .collect();
        // The sum over the modulus is Σ digit / p, so the multiple to take off needs no division.
        let quotient: f64 = izip!(&digits, &self.reciprocals).map(|(&a, b)| f64::from(a) * b).sum();
        let sum = sum(&self.tree, &mut &digits[..], &mut self.cofactors.iter());
        IBig::from(sum) - self.modulus() * (quotient + 0.5) as u64
    }
}

/// `outside` is the product of the primes outside `tree`, modulo those inside.
fn weigh(tree: &ProductTree, outside: &UBig, weights: &mut Weights, tables: &mut Vec<Vec<Word>>) {
    match &tree.node {
        Node::Leaf(fields) => {
            let mut table = vec![0; tree.product.as_words().len() * fields.len()];
            for (place, field) in fields.iter().enumerate() {
                let others = &tree.product / field.characteristic();
                let all = field.mul(&residue(outside, field), &residue(&others, field));
                weights.0.push(field.inverse(&all).expect("the primes are distinct"));
                for (row, &word) in izip!(table.chunks_mut(fields.len()), others.as_words()) {
                    row[place] = word;
                }
            }
            tables.push(table);
        }
        Node::Branch(halves) => {
            let [left, right] = &**halves;
            for (half, other) in [(left, right), (right, left)] {
                let outside = (outside % &half.product) * &other.product % &half.product;
                weigh(half, &outside, weights, tables);
            }
        }
    }
}

/// Takes the digits and the tables of `tree` from the front of those given.
fn sum(tree: &ProductTree, digits: &mut &[u32], tables: &mut Iter<'_, Vec<Word>>) -> UBig {
    match &tree.node {
        Node::Leaf(fields) => {
            let digits = digits.split_off(..fields.len()).expect("each prime has a digit");
            let table = tables.next().expect("each leaf has a table");
            let mut words = Vec::with_capacity(tree.product.as_words().len() + 1);
            // A product has 95 bits at most, so a leaf's worth of them cannot overflow.
            let mut carry: u128 = 0;
            for row in table.chunks_exact(fields.len()) {
                carry += izip!(row, digits).map(|(&a, &b)| a as u128 * u128::from(b)).sum::<u128>();
                words.push(carry as Word);
                carry >>= Word::BITS;
            }
            words.push(carry as Word);
            UBig::from_words(&words)
        }
        Node::Branch(halves) => {
            let [left, right] = &**halves;
            sum(left, digits, tables) * &right.product + sum(right, digits, tables) * &left.product
        }
    }
}
