//! The worker's end of a cluster: the client's call, made again, which answers its batches of primes.

use std::sync::Arc;

use pyo3::prelude::*;
use sigbasis::rational::internals;
use sigbasis::{Cancellation, Options};

use crate::bases::compute_basis;
use crate::errors::Answer;
use crate::job::run_plainly;
use crate::polynomials::Polynomials;
use crate::settings::Settings;
use crate::solving::{Problem, compute_solutions};

#[pyclass(frozen, module = "sigbasis._native")]
pub(crate) struct Worker {
    worker: Arc<internals::Worker>,
    cancellation: Cancellation,
}

impl Worker {
    fn start(settings: &Settings, call: impl FnOnce(&Options) + Send + 'static) -> Answer<Self> {
        let options = settings.options()?;
        let cancellation = options.control().cancellation();
        Ok(Self { worker: internals::Worker::new(move || call(&options))?.into(), cancellation })
    }
}

#[pymethods]
impl Worker {
    #[staticmethod]
    fn basis(generators: Polynomials, certify: bool, settings: Settings) -> Answer<Self> {
        Self::start(&settings, move |options| drop(compute_basis(&generators, certify, options)))
    }

    #[staticmethod]
    fn solve(problem: Problem, settings: Settings) -> Answer<Self> {
        Self::start(&settings, move |options| drop(compute_solutions(&problem, options)))
    }

    fn run(&self, py: Python<'_>, batch: Vec<u8>) -> PyResult<Vec<u8>> {
        let worker = Arc::clone(&self.worker);
        run_plainly(py, move |_| Ok(worker.run(&batch)?))
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.cancellation.cancel();
    }
}
