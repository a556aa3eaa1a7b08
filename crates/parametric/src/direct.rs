//! Buchberger's algorithm without fractions. It is exact, and quick while the coefficients are short.

mod row;

use itertools::Itertools;
use sigbasis_control::{Control, Progress};
use sigbasis_fraction::{Base, RationalFunctions};
use sigbasis_modular::Error;
use sigbasis_monomial::{Monomial, necessary_partners};
use sigbasis_poly::{Polynomial, System};

use self::row::{Reach, Row, Rows};

struct Element<F: Base> {
    row: Row<F>,
    sugar: u64,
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
    let rows = Rows { ring: system.ring(), control };
    let order = system.ring().order();
    let mut tasks = Vec::new();
    for polynomial in system.polynomials() {
        let Some(lead) = polynomial.leading_monomial().cloned() else { continue };
        let sugar = polynomial.monomials().map(|each| order.degree(each)).max().unwrap_or(0);
        tasks.push(Task { sugar, lead, source: Source::Input(rows.generator(polynomial)?) });
    }
    let by_sugar = |a: &Task<F>, b: &Task<F>| {
        a.sugar.cmp(&b.sugar).then_with(|| order.compare(&a.lead, &b.lead))
    };
    let mut elements: Vec<Element<F>> = Vec::new();
    while let Some(next) = tasks.iter().position_min_by(|a, b| by_sugar(a, b)) {
        control.spend(20 * tasks.len() as u64)?;
        let Task { sugar, lead, source } = tasks.swap_remove(next);
        if max_degree.is_some_and(|max| sugar > max.into()) {
            break;
        }
        control.report(Progress::Pairs {
            degree: sugar,
            elements: elements.len(),
            pairs: tasks.len(),
        });
        let mut row = match source {
            Source::Input(row) => row,
            Source::Pair(pair) if is_chained(&lead, pair, &elements) => continue,
            Source::Pair([older, newer]) => {
                rows.s_polynomial(&elements[older].row, &elements[newer].row, &lead)?
            }
        };
        let reducers = elements.iter().map(|element| &element.row).collect_vec();
        rows.reduce(&mut row, &reducers, Reach::Everything)?;
        let Some(lead) = row.lead() else { continue };
        if lead.is_one() {
            return Ok(System::new(system.ring(), [system.ring().one()])?);
        }
        let sugar = sugar.max(order.degree(lead));
        let leads = elements.iter().filter_map(|element| element.row.lead()).collect_vec();
        control.spend(200 * leads.len() as u64)?;
        for (older, multiplier) in necessary_partners(&leads, lead) {
            let lcm = multiplier.checked_mul(lead).map_err(sigbasis_poly::Error::from)?;
            let excess = (sugar - order.degree(lead))
                .max(elements[older].sugar - order.degree(leads[older]));
            let source = Source::Pair([older, elements.len()]);
            tasks.push(Task { sugar: excess + order.degree(&lcm), lead: lcm, source });
        }
        elements.push(Element { row, sugar });
    }
    interreduced(elements.into_iter().map(|element| element.row), &rows)
}

/// Gebauer and Möller's test for an old pair: a later element splits it into two smaller ones.
fn is_chained<F: Base>(lcm: &Monomial, pair: [usize; 2], elements: &[Element<F>]) -> bool {
    let ends = pair.map(|place| elements[place].row.lead());
    let mut later = elements[pair[1] + 1..].iter().filter_map(|element| element.row.lead());
    later.any(|middle| {
        middle.divides(lcm) && ends.iter().flatten().all(|end| end.lcm(middle).as_ref() != Ok(lcm))
    })
}

fn interreduced<F: Base>(
    basis: impl Iterator<Item = Row<F>>,
    rows: &Rows<'_, F>,
) -> Result<System<RationalFunctions<F>>, Error> {
    let order = rows.ring.order();
    let led = basis.filter_map(|row| Some((row.lead()?.clone(), row)));
    let mut reduced: Vec<Row<F>> = Vec::new();
    for (lead, mut row) in led.sorted_by(|a, b| order.compare(&a.0, &b.0)) {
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
