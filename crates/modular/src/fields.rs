//! The fields that the engines are compiled for.

use sigbasis_field::lanes::fields::{Bit, BitPolynomial, Byte, Digits, Words};
use sigbasis_field::{ExtensionField, FiniteField, LargePrimeField, PrimeField};
use sigbasis_matrix::Halt;
use sigbasis_poly::Polynomial;

use crate::sparse::SparseVector;
use crate::tasks::{Attempt, EngineRun, NormalForms, Signatures, Task, Tracking, Widths, execute};
use crate::{Error, Options, Outcome, SignatureBasis};

/// A finite field that the engines compute over.
pub trait Modular: FiniteField + Compiled {}

/// Each task, as a function that is not generic. The engines are then compiled once, in this crate,
/// and not again in every crate that calls them. Nothing outside can name it, which seals [`Modular`].
pub trait Compiled: FiniteField {
    fn run_engine(task: &EngineRun<'_, Self>) -> Result<Outcome<Self>, Error>;
    fn normal_forms(
        task: &NormalForms<'_, Self>,
        options: &Options,
    ) -> Result<Vec<Polynomial<Self>>, Error>;
    fn track(task: &Tracking<'_, Self>) -> Result<Vec<SparseVector<Self>>, Error>;
    fn signatures(task: &Signatures<'_, Self>) -> Result<SignatureBasis<Self>, Error>;
}

/// Makes a field [`Modular`], given its entries from the narrowest to the widest.
macro_rules! modular {
    ($field:ty: $($entry:ty),+) => {
        impl Modular for $field {}

        impl Widths for $field {
            fn narrowest<T: Task<Self>>(attempt: &Attempt<'_, Self, T>) -> Option<Result<T::Output, Halt>> {
                None$(.or_else(|| attempt.with::<$entry>()))+
            }
        }

        impl Compiled for $field {
            fn run_engine(task: &EngineRun<'_, Self>) -> Result<Outcome<Self>, Error> {
                execute(task, task.system.ring(), task.options)
            }

            fn normal_forms(
                task: &NormalForms<'_, Self>,
                options: &Options,
            ) -> Result<Vec<Polynomial<Self>>, Error> {
                execute(task, task.divisors.ring(), options)
            }

            fn track(task: &Tracking<'_, Self>) -> Result<Vec<SparseVector<Self>>, Error> {
                execute(task, task.system.ring(), task.options)
            }

            fn signatures(task: &Signatures<'_, Self>) -> Result<SignatureBasis<Self>, Error> {
                execute(task, task.system.ring(), task.options)
            }
        }
    };
}

modular!(PrimeField: Bit, i16, i32, u64);
modular!(LargePrimeField: Words<4>, Words<16>);
modular!(ExtensionField: Byte, BitPolynomial, Digits<12>, Digits<80>);
