//! Critical pairs, and the criteria of Gebauer and Möller.

use std::collections::BTreeMap;

use sigbasis_matrix::PolynomialId;
use sigbasis_monomial::packed::{Layout, PackedBuf};

use crate::basis::{Basis, ElementId};

/// How many degrees ahead stragglers are taken. Each makes a matrix wider by some factor.
const REACH: u64 = 2;

/// The most stragglers that join a matrix: about one block of rows.
const STRAGGLERS: usize = 32;

/// Something that has yet to be reduced.
#[derive(Debug)]
pub(crate) enum Task {
    Pair {
        ends: [ElementId; 2],
        lcm: PackedBuf,
    },
    /// A polynomial of the ideal that is not in the basis.
    Polynomial(PolynomialId),
}

/// Tasks by degree.
#[derive(Debug, Default)]
pub(crate) struct Queue {
    by_degree: BTreeMap<u64, Vec<Task>>,
    /// Tasks of a higher degree are dropped.
    max_degree: Option<u32>,
}

impl Queue {
    pub(crate) fn new(max_degree: Option<u32>) -> Self {
        Self { by_degree: BTreeMap::new(), max_degree }
    }

    pub(crate) fn len(&self) -> usize {
        self.by_degree.values().map(Vec::len).sum()
    }

    pub(crate) fn clear(&mut self) {
        self.by_degree.clear();
    }

    pub(crate) fn push(&mut self, degree: u64, task: Task) {
        if self.max_degree.is_none_or(|max_degree| degree <= max_degree.into()) {
            self.by_degree.entry(degree).or_default().push(task);
        }
    }

    pub(crate) fn drop_below(&mut self, degree: u64) {
        self.by_degree = self.by_degree.split_off(&degree);
    }

    /// Takes the tasks of the lowest degree, less the pairs that a chain through a later element covers.
    pub(crate) fn pop(&mut self, layout: &Layout, basis: &Basis) -> Option<(u64, Vec<Task>)> {
        let (degree, mut tasks) = self.by_degree.pop_first()?;
        tasks.retain(|task| match task {
            Task::Pair { ends, lcm } => !basis.has_chain(layout, *ends, lcm),
            Task::Polynomial(_) => true,
        });
        Some((degree, tasks))
    }

    /// Takes the tasks of the degrees just above `degree`, for as long as they are few.
    pub(crate) fn pop_stragglers(
        &mut self,
        layout: &Layout,
        basis: &Basis,
        degree: u64,
    ) -> Vec<Task> {
        let mut stragglers = Vec::new();
        for wanted in degree + 1..=degree + REACH {
            if self.by_degree.first_key_value().is_some_and(|(&lowest, _)| lowest > wanted) {
                break;
            }
            let Some((degree, mut tasks)) = self.pop(layout, basis) else { break };
            if stragglers.len() + tasks.len() > STRAGGLERS {
                self.by_degree.insert(degree, tasks);
                break;
            }
            stragglers.append(&mut tasks);
        }
        stragglers
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_monomial::{Monomial, MonomialOrder};

    use super::*;
    use crate::basis::Element;

    fn layout() -> Layout {
        Layout::new(3, MonomialOrder::Grevlex)
    }

    fn pack(exponents: [u32; 3]) -> PackedBuf {
        layout().pack(&Monomial::from_exponents(exponents).unwrap()).unwrap()
    }

    fn polynomial() -> Task {
        Task::Polynomial(PolynomialId::new(0))
    }

    /// Whether the pair of `x²y` and `xy²` is still needed once `link` has joined them.
    fn survives(link: [u32; 3]) -> bool {
        let mut basis = Basis::default();
        let ids = [[2, 1, 0], [1, 2, 0], link].map(|lead| {
            let id = basis.next_id();
            let element = Element { polynomial: PolynomialId::new(0), ecart: 0 };
            basis.push(&layout(), element, &pack(lead));
            id
        });
        let mut queue = Queue::new(None);
        queue.push(4, Task::Pair { ends: [ids[0], ids[1]], lcm: pack([2, 2, 0]) });
        !queue.pop(&layout(), &basis).unwrap().1.is_empty()
    }

    #[test]
    fn a_chain_needs_a_divisor_with_two_smaller_lcms() {
        assert!(!survives([1, 1, 0]));
        assert!(survives([0, 0, 1]), "z does not divide the lcm");
        assert!(survives([2, 0, 0]), "x² has the same lcm with xy²");
    }

    #[test]
    fn tasks_come_by_degree_within_the_bounds() {
        let mut queue = Queue::new(Some(7));
        [8, 7, 2, 5, 7].into_iter().for_each(|degree| queue.push(degree, polynomial()));
        queue.drop_below(5);
        let popped = std::iter::from_fn(|| queue.pop(&layout(), &Basis::default()));
        let sizes: Vec<_> = popped.map(|(degree, tasks)| (degree, tasks.len())).collect();
        assert_eq!(sizes, [(5, 1), (7, 2)]);
    }

    #[test]
    fn stragglers_are_few_and_near() {
        let taken = |degrees: &[u64]| {
            let mut queue = Queue::new(None);
            degrees.iter().for_each(|&degree| queue.push(degree, polynomial()));
            let stragglers = queue.pop_stragglers(&layout(), &Basis::default(), 3);
            (stragglers.len(), queue.len())
        };
        assert_eq!(taken(&[4, 5, 5, 6]), (3, 1));
        assert_eq!(taken(&[4; STRAGGLERS]), (STRAGGLERS, 0));
        assert_eq!(taken(&[4; STRAGGLERS + 1]), (0, STRAGGLERS + 1));
    }
}
