//! The search for reducers, wave by wave: each wave is the monomials that the last one's reducers brought.

use bumpalo::Bump;
use sigbasis_control::Control;
use sigbasis_monomial::packed::{Interner, Layout, Packed};

use super::choice::{Choice, Multiple};
use super::frontier::Frontier;
use super::groups::Groups;
use super::product_cache::ProductCache;
use super::shape::{Product, Reducer, Shape};
use crate::halt::Halt;
use crate::row::{Column, inverse};
use crate::storage::{Outline, PolynomialId};
use crate::work::Work;

/// The searches in one parallel task, and between two checks of the limits.
const SEARCHES_PER_TASK: usize = 1 << 9;

/// Gives the reducer of a monomial, if it has one.
type Choose<'a> = dyn Fn(&Packed) -> Option<Choice> + Sync + 'a;

/// What the preprocessing of one matrix after another uses.
#[derive(Debug, Default)]
pub(crate) struct Memory {
    arena: Bump,
    cache: ProductCache,
}

/// The shape of the matrix of `rows`. `choose` is asked once about the monomial of each term at
/// position 0.
pub(crate) fn preprocess<'a>(
    layout: &'a Layout,
    control: &'a Control,
    store: &'a Outline,
    memory: &'a mut Memory,
    rows: &[Multiple],
    choose: &Choose<'_>,
) -> Result<Shape<'a>, Halt> {
    memory.arena.reset();
    let mut search = Search {
        layout,
        control,
        groups: Groups::new(layout, control, store, &memory.arena, &mut memory.cache),
        frontier: Frontier::new(layout),
        rows: Vec::new(),
        reducers: Vec::new(),
    };
    search.enter_rows(rows)?;
    loop {
        let wave = search.frontier.take_wave();
        if wave.is_empty() {
            return search.sort_columns();
        }
        search.enter_reducers(&wave, choose)?;
    }
}

/// A matrix under construction. Until its columns are sorted, a lead is a number in the frontier.
struct Search<'a> {
    layout: &'a Layout,
    control: &'a Control,
    groups: Groups<'a>,
    frontier: Frontier,
    rows: Vec<Product>,
    reducers: Vec<Reducer>,
}

impl<'a> Search<'a> {
    fn enter_rows(&mut self, rows: &[Multiple]) -> Result<(), Halt> {
        for rows in rows.chunks(SEARCHES_PER_TASK) {
            self.control.check()?;
            for Multiple { polynomial, lead } in rows {
                self.layout.check(lead)?;
                let lead = self.frontier.number(lead);
                self.frontier.meet(lead);
                let product = self.enter(*polynomial, lead);
                self.rows.push(product);
            }
        }
        self.multiply()
    }

    fn enter_reducers(&mut self, wave: &[u32], choose: &Choose<'_>) -> Result<(), Halt> {
        let layout = self.layout;
        let control = self.control;
        let monomials = self.frontier.monomials();
        let found = control.try_map(wave.chunks(SEARCHES_PER_TASK), |numbers| {
            let columns = (numbers.len() * layout.words()) as u64;
            control.spend(Work { columns, ..Work::default() }.cycles())?;
            Ok::<_, Halt>(choose_reducers(layout, monomials, numbers, choose))
        })?;
        for choices in found {
            self.control.check()?;
            for (lead, Choice { polynomial, first_row }) in choices {
                let product = self.enter(polynomial, lead);
                self.reducers.push(Reducer { product, first_row });
            }
        }
        self.multiply()
    }

    /// Numbers the monomials of the products that have been entered, and meets their terms.
    fn multiply(&mut self) -> Result<(), Halt> {
        let earlier = self.frontier.monomials().list().len();
        self.groups.multiply(&mut self.frontier)?;
        let list = self.frontier.monomials().list();
        Ok((earlier..list.len()).try_for_each(|number| self.layout.check(&list[number]))?)
    }

    /// Enters the multiple of `polynomial` that leads with monomial number `lead`.
    fn enter(&mut self, polynomial: PolynomialId, lead: u32) -> Product {
        let group = self.groups.enter(polynomial, lead, &mut self.frontier);
        Product { lead, polynomial, group }
    }

    /// Sorts the monomials, and turns their numbers into columns.
    fn sort_columns(self) -> Result<Shape<'a>, Halt> {
        let (monomials, unmet) = self.frontier.finish();
        let unsorted = monomials.into_list();
        let order = unsorted.decreasing(self.layout);
        let monomials = unsorted.select(&order);
        drop(unsorted);
        let columns = inverse(&order);
        let groups = self.groups.into_columns(&columns, &monomials)?;
        debug_assert!(groups.iter().all(|group| group.is_sorted_by(|a, b| a < b)));

        let sorted = |product: Product| Product { lead: columns[product.lead as usize], ..product };
        let rows = self.rows.into_iter().map(sorted).collect();
        let reducers = by_column(&self.reducers, &columns)
            .map(|reducer| Reducer { product: sorted(reducer.product), ..reducer })
            .collect();
        let padding = unmet.map(|number| columns[number]).collect();
        self.control.check()?;
        Ok(Shape { monomials, groups, rows, reducers, padding })
    }
}

/// The reducers of the monomials with these numbers, each with its number.
fn choose_reducers(
    layout: &Layout,
    monomials: &Interner,
    numbers: &[u32],
    choose: &Choose<'_>,
) -> Vec<(u32, Choice)> {
    let mut choices = Vec::with_capacity(numbers.len());
    for &number in numbers {
        let monomial = &monomials.list()[number as usize];
        if layout.position(monomial) == 0 {
            choices.extend(choose(monomial).map(|choice| (number, choice)));
        }
    }
    choices
}

/// Sorts reducers by the columns of their leads, which are distinct, in linear time.
fn by_column(reducers: &[Reducer], columns: &[Column]) -> impl Iterator<Item = Reducer> {
    let mut places = vec![u32::MAX; columns.len()];
    for (reducer, place) in reducers.iter().zip(0..) {
        places[columns[reducer.product.lead as usize] as usize] = place;
    }
    places.into_iter().filter_map(|place| reducers.get(place as usize).copied())
}

#[cfg(test)]
mod tests;
