//! The products of many primes, half by half.

use dashu_int::UBig;
use sigbasis_field::{Field, PrimeField, Residue};

pub(crate) struct ProductTree {
    pub(super) product: UBig,
    pub(super) node: Node,
}

pub(super) enum Node {
    Leaf(Vec<PrimeField>),
    Branch(Box<[ProductTree; 2]>),
}

impl ProductTree {
    /// Up to this many primes, plain loops over words beat products of big integers.
    pub(super) const LEAF: usize = 48;

    pub(crate) fn new(fields: &[PrimeField]) -> Self {
        if fields.len() <= Self::LEAF {
            let product = fields.iter().fold(UBig::ONE, |so_far, p| so_far * p.characteristic());
            return Self { product, node: Node::Leaf(fields.to_vec()) };
        }
        let (left, right) = fields.split_at(fields.len() / 2);
        let halves = Box::new([Self::new(left), Self::new(right)]);
        Self { product: &halves[0].product * &halves[1].product, node: Node::Branch(halves) }
    }

    /// `value` modulo each prime.
    pub(crate) fn residues(&self, value: &UBig) -> Vec<Residue> {
        let mut residues = Vec::new();
        self.descend(value, &mut residues);
        residues
    }

    fn descend(&self, value: &UBig, residues: &mut Vec<Residue>) {
        let reduced = (*value > self.product).then(|| value % &self.product);
        let value = reduced.as_ref().unwrap_or(value);
        match &self.node {
            Node::Leaf(fields) => residues.extend(fields.iter().map(|field| residue(value, field))),
            Node::Branch(halves) => halves.iter().for_each(|half| half.descend(value, residues)),
        }
    }
}

pub(super) fn residue(value: &UBig, field: &PrimeField) -> Residue {
    field.residue(u64::try_from(value).unwrap_or_else(|_| value % field.characteristic()))
}
