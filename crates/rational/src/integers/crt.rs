//! Chinese remaindering on a product tree.

use std::slice::Iter;

use dashu_int::{DoubleWord, IBig, UBig, Word};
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
        let digits = izip!(residues, &weights.0, &self.fields)
            .map(|(residue, weight, field)| field.residue(u64::from(residue) * weight.value()))
            .map(|digit| digit.value() as u32);
        if let [table] = &self.cofactors[..] {
            let mut buffer = [0; ProductTree::LEAF];
            izip!(&mut buffer, digits).for_each(|(slot, digit)| *slot = digit);
            let digits = &buffer[..self.fields.len()];
            return leaf_sum(table, digits, self.modulus(), self.quotient(digits));
        }
        let digits: Vec<u32> = digits.collect();
        sum(&self.tree, &mut &digits[..], &mut self.cofactors.iter())
            - self.modulus() * self.quotient(&digits)
    }

    /// The multiple of the modulus to take off the sum. It is `Σ digit / p`, so it needs no division.
    fn quotient(&self, digits: &[u32]) -> u32 {
        let sum: f64 = izip!(digits, &self.reciprocals).map(|(&a, b)| f64::from(a) * b).sum();
        (sum + 0.5) as u32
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
fn sum(tree: &ProductTree, digits: &mut &[u32], tables: &mut Iter<'_, Vec<Word>>) -> IBig {
    match &tree.node {
        Node::Leaf(fields) => {
            let digits = digits.split_off(..fields.len()).expect("each prime has a digit");
            leaf_sum(tables.next().expect("each leaf has a table"), digits, &tree.product, 0)
        }
        Node::Branch(halves) => {
            let [left, right] = &**halves;
            sum(left, digits, tables) * &right.product + sum(right, digits, tables) * &left.product
        }
    }
}

/// The sum of one leaf, less a multiple of the product of its primes.
fn leaf_sum(table: &[Word], digits: &[u32], product: &UBig, multiple: u32) -> IBig {
    let mut buffer: [Word; ProductTree::LEAF + 1] = [0; _];
    let length = product.as_words().len();
    // A product has 95 bits at most, so a leaf's worth of them cannot overflow.
    let times = |word: Word, factor: u32| (word as u128 * u128::from(factor)) as i128;
    let mut carry: i128 = 0;
    let rows = table.chunks_exact(digits.len());
    for (word, row, &taken) in izip!(&mut buffer, rows, product.as_words()) {
        carry += izip!(row, digits).map(|(&a, &b)| times(a, b)).sum::<i128>();
        carry -= times(taken, multiple);
        *word = carry as Word;
        carry >>= Word::BITS;
    }
    buffer[length] = carry as Word;
    from_twos_complement(&mut buffer[..=length], carry < 0)
}

fn from_twos_complement(words: &mut [Word], is_negative: bool) -> IBig {
    // A branch on the sign would be mispredicted half the time.
    let mask = Word::from(is_negative).wrapping_neg();
    let mut carry = is_negative;
    for word in &mut *words {
        (*word, carry) = (*word ^ mask).overflowing_add(carry.into());
    }
    let length = words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
    // Short integers need no allocation.
    let size = match words[..length] {
        [low] => UBig::from_word(low),
        [low, high] => {
            UBig::from_dword(DoubleWord::from(high) << Word::BITS | DoubleWord::from(low))
        }
        _ => UBig::from_words(&words[..length]),
    };
    IBig::from_parts(is_negative.into(), size)
}
