//! Critical pairs, and the criteria of Gebauer and Möller.

use std::collections::BTreeMap;

use sigbasis_matrix::PolynomialId;
use sigbasis_monomial::packed::{Layout, Overflow, Packed, PackedBuf};

use crate::basis::{Basis, ElementId};

/// How many degrees ahead stragglers are taken. Each makes a matrix wider by some factor.
const REACH: usize = 2;

/// The most stragglers that join a matrix: about one block of rows.
const STRAGGLERS: usize = 32;

/// Something that has yet to be reduced.
#[derive(Debug)]
pub(crate) enum Task {
    Pair {
        older: ElementId,
        newer: ElementId,
        lcm: PackedBuf,
    },
    /// A polynomial of the ideal that is not in the basis.
    Polynomial(PolynomialId),
}

/// Tasks by degree.
#[derive(Debug, Default)]
pub(crate) struct Queue {
    by_degree: BTreeMap<u32, Vec<Task>>,
    /// Tasks of a higher degree are dropped.
    max_degree: Option<u32>,
    /// The work on pairs so far, in about processor cycles.
    pub(crate) cost: u64,
}

impl Queue {
    pub(crate) fn new(max_degree: Option<u32>) -> Self {
        Self { by_degree: BTreeMap::new(), max_degree, cost: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.by_degree.values().map(Vec::len).sum()
    }

    pub(crate) fn clear(&mut self) {
        self.by_degree.clear();
    }

    pub(crate) fn push(&mut self, degree: u32, task: Task) {
        if self.max_degree.is_none_or(|max_degree| degree <= max_degree) {
            self.by_degree.entry(degree).or_default().push(task);
        }
    }

    /// Queues the pairs of the element that is about to join `basis` with this leading monomial.
    ///
    /// Of its pairs, only one for each minimal lcm is needed, and none if a coprime pair has that lcm.
    pub(crate) fn push_pairs(
        &mut self,
        layout: &Layout,
        basis: &Basis,
        lead: &Packed,
    ) -> Result<(), Overflow> {
        for (older, multiplier) in basis.leads.minimal_colons(layout, lead, basis.minimal.clone()) {
            self.cost += 400 * lead.len() as u64;
            let is_coprime = Some(layout.degree(&multiplier)) >= basis.lowest_degree
                && basis.reducers(&multiplier).next().is_some();
            if !is_coprime {
                let lcm = layout.product(lead, &multiplier)?;
                self.push(
                    layout.degree(&lcm),
                    Task::Pair { older: ElementId(older), newer: ElementId(basis.len()), lcm },
                );
            }
        }
        Ok(())
    }

    /// Takes the tasks of the degrees just above `degree`, for as long as they are few.
    pub(crate) fn pop_stragglers(
        &mut self,
        layout: &Layout,
        basis: &Basis,
        degree: u32,
    ) -> Vec<Task> {
        let mut stragglers = Vec::new();
        for wanted in (degree..=u32::MAX).skip(1).take(REACH) {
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

    /// Takes the tasks of the lowest degree, less the pairs that a chain through a later element covers.
    pub(crate) fn pop(&mut self, layout: &Layout, basis: &Basis) -> Option<(u32, Vec<Task>)> {
        let (degree, mut tasks) = self.by_degree.pop_first()?;
        let lead = |place| basis.leads.get(layout, place);
        tasks.retain(|task| {
            let Task::Pair { older, newer, lcm } = task else { return true };
            let mut links = basis.leads.divisors_from(lcm, newer.0 + 1);
            links.all(|link| {
                [older, newer].iter().any(|end| layout.is_lcm(lcm, lead(end.0), lead(link)))
            })
        });
        Some((degree, tasks))
    }
}
