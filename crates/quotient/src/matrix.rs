//! A matrix that is applied to many vectors, one after another.

use sigbasis_control::Stopped;
use sigbasis_field::{Field, FiniteField, LinearMap};
use sigbasis_univariate::Univariates;

/// The entries of a vector that are not zero, by increasing place.
pub(crate) type Sparse<F> = Vec<(usize, <F as Field>::Element)>;

/// The dense rows that one thread multiplies at a time.
const BLOCK_ROWS: usize = 256;

/// With fewer entries, waking a thread takes longer than the product.
const PARALLEL_ENTRIES: usize = 1 << 19;

/// In a matrix of multiplication most rows hold a single 1, so each row is stored as suits it.
pub(crate) struct Matrix<'a, F: FiniteField> {
    ring: Univariates<'a, F>,
    rows: usize,
    entries: usize,
    /// The rows that are a lone 1.
    diagonals: Vec<Diagonal>,
    sparse: Vec<SparseRow<F>>,
    blocks: Vec<DenseBlock<F>>,
}

/// Lone 1s in consecutive rows and columns, from this row and column on.
struct Diagonal {
    row: usize,
    column: usize,
    length: usize,
}

struct SparseRow<F: Field> {
    row: usize,
    columns: Vec<u32>,
    values: Vec<F::Element>,
}

struct DenseBlock<F: Field> {
    rows: Vec<usize>,
    product: LinearMap<F::Element>,
}

impl<'a, F: FiniteField> Matrix<'a, F> {
    pub(crate) fn new(
        ring: Univariates<'a, F>,
        rows: impl IntoIterator<Item = Sparse<F>>,
    ) -> Result<Self, Stopped> {
        let field = ring.field();
        let one = field.one();
        let mut matrix = Self {
            ring,
            rows: 0,
            entries: 0,
            diagonals: Vec::new(),
            sparse: Vec::new(),
            blocks: Vec::new(),
        };
        let sparse_cost = sparse_cost(field);
        let mut dense_rows = Vec::new();
        for (row, entries) in rows.into_iter().enumerate() {
            matrix.rows += 1;
            let length = entries.last().map_or(0, |last| last.0 + 1);
            match &entries[..] {
                [] => {}
                [(column, value)] if *value == one => matrix.push_unit(row, *column),
                _ if entries.len() * sparse_cost < length => matrix.push_sparse(row, entries),
                _ => {
                    ring.spend(8 * length)?;
                    dense_rows.push((row, dense(field, entries, length)));
                }
            }
            if dense_rows.len() == BLOCK_ROWS {
                matrix.push_block(std::mem::take(&mut dense_rows));
            }
        }
        if !dense_rows.is_empty() {
            matrix.push_block(dense_rows);
        }
        Ok(matrix)
    }

    fn push_unit(&mut self, row: usize, column: usize) {
        match self.diagonals.last_mut() {
            Some(last) if (last.row + last.length, last.column + last.length) == (row, column) => {
                last.length += 1;
            }
            _ => self.diagonals.push(Diagonal { row, column, length: 1 }),
        }
    }

    fn push_sparse(&mut self, row: usize, entries: Sparse<F>) {
        self.entries += entries.len();
        let (columns, values) = entries.into_iter().map(|(at, value)| (at as u32, value)).unzip();
        self.sparse.push(SparseRow { row, columns, values });
    }

    fn push_block(&mut self, numbered: Vec<(usize, Vec<F::Element>)>) {
        let (rows, entries): (_, Vec<_>) = numbered.into_iter().unzip();
        self.entries += entries.iter().map(Vec::len).sum::<usize>();
        self.blocks.push(DenseBlock { rows, product: self.ring.field().linear_map(entries) });
    }

    /// The number of multiplications in one product.
    pub(crate) fn entries(&self) -> usize {
        self.entries
    }

    /// Of a square matrix, the first column and those in which no row has a lone 1.
    pub(crate) fn columns_without_unit(&self) -> Vec<usize> {
        let mut has_unit = vec![false; self.rows];
        for &Diagonal { column, length, .. } in &self.diagonals {
            has_unit[column..][..length].fill(true);
        }
        (0..self.rows).filter(|&column| column == 0 || !has_unit[column]).collect()
    }

    /// The product by a column vector.
    pub(crate) fn mul(&self, vector: &[F::Element]) -> Result<Vec<F::Element>, Stopped> {
        let field = self.ring.field();
        self.ring.spend(self.rows + self.entries / 4)?;
        let mut product = vec![field.zero(); self.rows];
        for &Diagonal { row, column, length } in &self.diagonals {
            product[row..][..length].clone_from_slice(&vector[column..][..length]);
        }
        let mut gathered = Vec::new();
        for SparseRow { row, columns, values } in &self.sparse {
            gathered.clear();
            gathered.extend(columns.iter().map(|&column| vector[column as usize].clone()));
            product[*row] = field.dot(values, &gathered);
        }
        let part = |block: &DenseBlock<F>| (block.product)(vector);
        let parts = match self.entries {
            ..PARALLEL_ENTRIES => self.blocks.iter().map(part).collect(),
            _ => self.ring.control().map(&self.blocks, part),
        };
        for (block, values) in self.blocks.iter().zip(parts) {
            block.rows.iter().zip(values).for_each(|(&row, value)| product[row] = value);
        }
        Ok(product)
    }
}

/// How many entries of a dense row cost as much as one of a sparse row.
fn sparse_cost<F: FiniteField>(field: &F) -> usize {
    match u64::try_from(field.size()) {
        Ok(..0x8000_0000) if field.degree() == 1 => 12,
        Ok(_) if field.degree() == 1 => 4,
        _ => 1,
    }
}

/// The vector of this length with these entries.
pub(crate) fn dense<F: Field>(field: &F, entries: Sparse<F>, length: usize) -> Vec<F::Element> {
    let mut dense = vec![field.zero(); length];
    entries.into_iter().for_each(|(place, value)| dense[place] = value);
    dense
}
