//! Buchberger's algorithm without fractions. It is exact, and quick while the coefficients are short.

mod row;

use itertools::Itertools;
use sigbasis_control::{Control, Progress};
use sigbasis_fraction::{Base, RationalFunctions};
use sigbasis_modular::Error;
use sigbasis_monomial::{Monomial, necessary_partners};
use sigbasis_poly::{Polynomial, System};

use self::row::{Reach, Row, Rows};

/// The work of looking at one task, and at one candidate for a pair, in about processor cycles.
const SELECTION_COST: u64 = 20;
const PAIR_COST: u64 = 200;

struct Element<F: Base> {
    row: Row<F>,
    lead: Monomial,
    /// By how much its sugar exceeds the degree of its leading monomial.
    ecart: u64,
}

/// Something to be reduced.
struct Task<F: Base> {
    sugar: u64,
    lead: Monomial,
    source: Source<F>,
}

enum Source<F: Base> {
    Input(Row<F>),
    Pair([usize; 2]),
}

/// The reduced basis, up to a degree if the system is homogeneous.
pub(crate) fn basis<F: Base>(
    system: &System<RationalFunctions<F>>,
    max_degree: Option<u32>,
    control: &Control,
) -> Result<System<RationalFunctions<F>>, Error> {
    let rows = &Rows { ring: system.ring(), control };
    let mut run = Buchberger { rows, elements: Vec::new(), tasks: Vec::new() };
    system.polynomials().iter().try_for_each(|polynomial| run.queue_input(polynomial))?;
    while let Some(task) = run.select()? {
        let sugar = task.sugar;
        if max_degree.is_some_and(|max| sugar > max.into()) {
            break;
        }
        let Some(row) = run.reduce(task)? else { continue };
        match row.lead().cloned() {
            None => {}
            Some(lead) if lead.is_one() => return Ok(System::new(rows.ring, [rows.ring.one()])?),
            Some(lead) => run.update(row, lead, sugar)?,
        }
    }
    interreduced(run.elements, rows)
}

struct Buchberger<'a, F: Base> {
    rows: &'a Rows<'a, F>,
    elements: Vec<Element<F>>,
    tasks: Vec<Task<F>>,
}

impl<F: Base> Buchberger<'_, F> {
    fn queue_input(&mut self, polynomial: &Polynomial<RationalFunctions<F>>) -> Result<(), Error> {
        let Some(lead) = polynomial.leading_monomial().cloned() else { return Ok(()) };
        let order = self.rows.ring.order();
        let sugar = polynomial.monomials().map(|each| order.degree(each)).max().unwrap_or(0);
        let source = Source::Input(self.rows.generator(polynomial)?);
        self.tasks.push(Task { sugar, lead, source });
        Ok(())
    }

    /// Takes the task with the lowest sugar, and then the smallest leading monomial.
    fn select(&mut self) -> Result<Option<Task<F>>, Error> {
        let order = self.rows.ring.order();
        let by_sugar = |a: &&Task<F>, b: &&Task<F>| {
            a.sugar.cmp(&b.sugar).then_with(|| order.compare(&a.lead, &b.lead))
        };
        let Some(next) = self.tasks.iter().position_min_by(by_sugar) else { return Ok(None) };
        self.rows.control.spend(SELECTION_COST * self.tasks.len() as u64)?;
        let task = self.tasks.swap_remove(next);
        self.rows.control.report(Progress::Pairs {
            degree: task.sugar,
            elements: self.elements.len(),
            pairs: self.tasks.len(),
        });
        Ok(Some(task))
    }

    /// The remainder of a task, or `None` for a pair that is not needed.
    fn reduce(&self, task: Task<F>) -> Result<Option<Row<F>>, Error> {
        let mut row = match task.source {
            Source::Input(row) => row,
            Source::Pair(ends) if self.has_chain(ends, &task.lead) => return Ok(None),
            Source::Pair(ends) => {
                let [older, newer] = ends.map(|end| &self.elements[end].row);
                self.rows.s_polynomial(older, newer, &task.lead)?
            }
        };
        let reducers = self.elements.iter().map(|element| &element.row).collect_vec();
        self.rows.reduce(&mut row, &reducers, Reach::Everything)?;
        Ok(Some(row))
    }

    /// Gebauer and Möller's test for an old pair: a later element splits it into two smaller ones.
    fn has_chain(&self, ends: [usize; 2], lcm: &Monomial) -> bool {
        let is_smaller = |end: usize, link| self.elements[end].lead.lcm(link).as_ref() != Ok(lcm);
        let mut later = self.elements[ends[1] + 1..].iter().map(|element| &element.lead);
        later.any(|link| link.divides(lcm) && ends.iter().all(|&end| is_smaller(end, link)))
    }

    /// Adds a remainder to the basis, and queues its pairs.
    fn update(&mut self, row: Row<F>, lead: Monomial, sugar: u64) -> Result<(), Error> {
        let order = self.rows.ring.order();
        let ecart = sugar.saturating_sub(order.degree(&lead));
        let leads = self.elements.iter().map(|element| &element.lead).collect_vec();
        self.rows.control.spend(PAIR_COST * leads.len() as u64)?;
        for (older, multiplier) in necessary_partners(&leads, &lead) {
            let lcm = multiplier.checked_mul(&lead).map_err(sigbasis_poly::Error::from)?;
            let sugar = order.degree(&lcm) + ecart.max(self.elements[older].ecart);
            let source = Source::Pair([older, self.elements.len()]);
            self.tasks.push(Task { sugar, lead: lcm, source });
        }
        self.elements.push(Element { row, lead, ecart });
        Ok(())
    }
}

fn interreduced<F: Base>(
    mut basis: Vec<Element<F>>,
    rows: &Rows<'_, F>,
) -> Result<System<RationalFunctions<F>>, Error> {
    let order = rows.ring.order();
    basis.sort_by(|a, b| order.compare(&a.lead, &b.lead));
    let mut reduced: Vec<Row<F>> = Vec::new();
    for Element { mut row, lead, .. } in basis {
        if !reduced.iter().filter_map(Row::lead).any(|smaller| smaller.divides(&lead)) {
            rows.reduce(&mut row, &reduced.iter().collect_vec(), Reach::Tail)?;
            reduced.push(row);
        }
    }
    let polynomials: Vec<_> = reduced.iter().map(|row| rows.polynomial(row)).try_collect()?;
    Ok(System::new(rows.ring, polynomials)?)
}

/// The remainders of division.
pub(crate) fn normal_forms<F: Base>(
    divisors: &System<RationalFunctions<F>>,
    polynomials: &[Polynomial<RationalFunctions<F>>],
    control: &Control,
) -> Result<System<RationalFunctions<F>>, Error> {
    let rows = Rows { ring: divisors.ring(), control };
    let reducers: Vec<_> =
        divisors.polynomials().iter().map(|each| rows.generator(each)).try_collect()?;
    let reducers = reducers.iter().collect_vec();
    let remainder = |polynomial| {
        let mut row = rows.exact(polynomial)?;
        rows.reduce(&mut row, &reducers, Reach::Everything)?;
        rows.polynomial(&row)
    };
    Ok(System::new(rows.ring, polynomials.iter().map(remainder).collect::<Result<Vec<_>, _>>()?)?)
}
