//! Chinese remaindering on a product tree.

use dashu_int::UBig;
use sigbasis_field::{Field, PrimeField, Residue};

/// Finds the integer with given residues, as `Σ (residue · weight mod p) · modulus / p`.
pub(crate) struct Crt {
    tree: Tree,
    /// Each prime, with the inverse of the product of the others.
    weights: Vec<(PrimeField, Residue)>,
}

struct Tree {
    product: UBig,
    node: Node,
}

enum Node {
    /// For each of its primes, the product of the others.
    Leaf(Vec<u128>),
    Branch(Box<[Tree; 2]>),
}

impl Crt {
    /// The primes of a leaf. Four terms below 2^124 add up within a `u128`.
    pub(crate) const GROUP: usize = 4;

    /// The primes must be distinct and below 2^31.
    pub(crate) fn new(fields: &[PrimeField]) -> Self {
        let tree = Tree::new(fields);
        let mut weights = Vec::with_capacity(fields.len());
        tree.weigh(&UBig::ONE, fields, &mut weights);
        Self { tree, weights }
    }

    /// The product of the primes.
    pub(crate) fn modulus(&self) -> &UBig {
        &self.tree.product
    }

    /// An integer, not reduced, with these residues. Those past the last prime are ignored.
    pub(crate) fn combine(&self, residues: impl Iterator<Item = u32>) -> UBig {
        let mut digits = residues.zip(&self.weights).map(|(residue, (field, weight))| {
            field.residue(u64::from(residue) * weight.value()).value()
        });
        self.tree.sum(&mut digits)
    }
}

impl Tree {
    fn new(fields: &[PrimeField]) -> Self {
        if fields.len() <= Crt::GROUP {
            let primes = fields.iter().map(|field| u128::from(field.characteristic()));
            let product: u128 = primes.clone().product();
            let others = primes.map(|prime| product / prime).collect();
            return Self { product: product.into(), node: Node::Leaf(others) };
        }
        let (left, right) = fields.split_at((fields.len() / 2).next_multiple_of(Crt::GROUP));
        let halves = [Self::new(left), Self::new(right)];
        Self {
            product: &halves[0].product * &halves[1].product,
            node: Node::Branch(Box::new(halves)),
        }
    }

    /// `outside` is the product of the primes outside this tree, modulo those inside.
    fn weigh(&self, outside: &UBig, all: &[PrimeField], weights: &mut Vec<(PrimeField, Residue)>) {
        match &self.node {
            Node::Leaf(others) => {
                for (field, &others) in all[weights.len()..].iter().zip(others) {
                    let rest = field.residue(outside * others % field.characteristic());
                    weights.push((*field, field.inverse(&rest).expect("the primes are distinct")));
                }
            }
            Node::Branch(halves) => {
                let [left, right] = &**halves;
                left.weigh(&(outside * &right.product % &left.product), all, weights);
                right.weigh(&(outside * &left.product % &right.product), all, weights);
            }
        }
    }

    fn sum(&self, digits: &mut impl Iterator<Item = u64>) -> UBig {
        match &self.node {
            Node::Leaf(others) => {
                let terms = others.iter().zip(digits);
                terms.map(|(others, digit)| others * u128::from(digit)).sum::<u128>().into()
            }
            Node::Branch(halves) => {
                let [left, right] = &**halves;
                left.sum(digits) * &right.product + right.sum(digits) * &left.product
            }
        }
    }
}
