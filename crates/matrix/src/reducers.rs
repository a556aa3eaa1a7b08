use sigbasis_field::lanes::Coefficient;

use crate::bundle::Bundle;
use crate::{Column, Row};

/// A group's number among the groups of one [`Reducers`].
pub(crate) type GroupId = u32;

/// A monic row of a matrix. Its tail is dense over `columns`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a, C> {
    pub(crate) lead: Column,
    pub(crate) columns: &'a [Column],
    pub(crate) tail: &'a [C],
}

impl<C: Coefficient> Line<'_, C> {
    /// The terms of the tail.
    #[inline]
    pub(crate) fn terms(&self) -> impl Iterator<Item = (Column, C)> {
        self.columns
            .iter()
            .copied()
            .zip(self.tail.iter().copied())
            .filter(|term| term.1 != C::default())
    }

    pub(crate) fn to_row(self) -> Row<C> {
        let (mut columns, mut coefficients) =
            (vec![self.lead; self.tail.len() + 1], vec![C::ONE; self.tail.len() + 1]);
        let mut length = 1;
        for (&column, &coefficient) in self.columns.iter().zip(self.tail) {
            (columns[length], coefficients[length]) = (column, coefficient);
            length += usize::from(coefficient != C::default());
        }
        columns.truncate(length);
        coefficients.truncate(length);
        Row { columns, coefficients }
    }
}

/// A row that eliminates its leading column.
///
/// The reducers of a *group* have tails that end in the same columns, so they form a staircase. A
/// sweep collects them in a panel, and at each one subtracts the panel from that one's *step*: the
/// columns up to the next one's lead.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reducer<'a, C> {
    pub(crate) tail: &'a [C],
    pub(crate) step: &'a [Column],
    pub(crate) group: GroupId,
    /// The lead of the next reducer of the group.
    pub(crate) next: Option<Column>,
    /// The first row of the matrix that may be reduced by it.
    pub(crate) first_row: u32,
}

/// At most one reducer for each column.
#[derive(Debug)]
pub(crate) struct Reducers<'a, C> {
    /// For each column, its place in `list` plus one, or zero.
    places: Vec<u32>,
    list: Vec<Reducer<'a, C>>,
    /// For each group, the place in `list` of its latest reducer.
    latest: Vec<Option<u32>>,
}

impl<'a, C: Coefficient> Reducers<'a, C> {
    pub(crate) fn new(columns: usize) -> Self {
        Self { places: vec![0; columns], list: Vec::new(), latest: Vec::new() }
    }

    #[inline]
    pub(crate) fn at(&self, column: Column) -> Option<&Reducer<'a, C>> {
        self.list.get((self.places[column as usize] as usize).wrapping_sub(1))
    }

    pub(crate) fn groups(&self) -> usize {
        self.latest.len()
    }

    /// Adds a reducer. Those of one group must come by increasing lead.
    pub(crate) fn push(&mut self, line: Line<'a, C>, group: GroupId, first_row: u32) {
        self.latest.resize(self.groups().max(group as usize + 1), None);
        if let Some(previous) = self.latest[group as usize].replace(self.list.len() as u32) {
            let previous = &mut self.list[previous as usize];
            previous.step = &previous.step[..previous.tail.len() - line.tail.len()];
            previous.next = Some(line.lead);
        }
        self.list.push(Reducer {
            tail: line.tail,
            step: line.columns,
            group,
            next: None,
            first_row,
        });
        self.places[line.lead as usize] = self.list.len() as u32;
    }

    /// Adds, as reducers for every row, the bundled `rows`.
    pub(crate) fn extend(&mut self, bundles: &'a [Bundle<C>], rows: &[Row<C>]) {
        for bundle in bundles {
            let group = self.groups() as GroupId;
            for member in &bundle.members {
                let columns = &bundle.support[bundle.support.len() - member.tail.len()..];
                self.push(
                    Line { lead: rows[member.row].columns[0], columns, tail: &member.tail },
                    group,
                    0,
                );
            }
        }
    }
}
