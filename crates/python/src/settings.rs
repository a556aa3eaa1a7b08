//! How a computation is to be done: the fields of `sigbasis._settings.Settings`.

use std::fmt::Display;
use std::num::NonZeroUsize;
use std::str::FromStr;
use std::time::Duration;

use itertools::Itertools;
use pyo3::prelude::*;
use sigbasis::{Control, Engine, Kernel, ModuleOrder, NamedStrategy, Options, RewriteOrder};

use crate::errors::{Answer, Failure};

#[derive(Default, FromPyObject)]
pub(crate) struct Settings {
    timeout: Option<f64>,
    max_memory: Option<u64>,
    threads: Option<NonZeroUsize>,
    pub(crate) progress: Option<Py<PyAny>>,
    pub(crate) dispatcher: Option<Py<PyAny>>,
    engine: Option<String>,
    strategy: Option<String>,
    rewrite: Option<String>,
    module_order: Option<String>,
    max_degree: Option<u32>,
    /// With a seed, the linear algebra is random.
    seed: Option<u64>,
}

impl Settings {
    /// The time limit counts from this call.
    pub(crate) fn options(&self) -> Answer<Options> {
        let control = self.time_limit().into_iter().fold(Control::new(), Control::with_timeout);
        let control = self.max_memory.into_iter().fold(control, Control::with_max_memory);
        let control = self.threads.into_iter().fold(control, Control::with_threads);

        let options = Options::new().with_kernel(Kernel::detect()?).with_control(control);
        let options = options.with_max_degree(self.max_degree);
        let options = options.with_probabilistic(self.seed);
        let engine = one_of(Engine::ALL, &self.engine)?;
        let options = engine.into_iter().fold(options, Options::with_engine);
        let strategy = one_of(NamedStrategy::ALL, &self.strategy)?;
        let options = strategy.into_iter().fold(options, Options::with_strategy);
        let rewrite = one_of(RewriteOrder::ALL, &self.rewrite)?;
        let options = rewrite.into_iter().fold(options, Options::with_rewrite);
        Ok(self.module_order()?.into_iter().fold(options, Options::with_module_order))
    }

    pub(crate) fn module_order(&self) -> Answer<Option<ModuleOrder>> {
        one_of(ModuleOrder::ALL, &self.module_order)
    }

    fn time_limit(&self) -> Option<Duration> {
        self.timeout.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    }
}

/// The choice that has this name, if one was given.
pub(crate) fn one_of<T: Copy + Display>(choices: &[T], name: &Option<String>) -> Answer<Option<T>> {
    let find = |name: &str| {
        choices.iter().copied().find(|choice| choice.to_string() == name).ok_or_else(|| {
            Failure::usage(format_args!("{name:?} is none of {}", choices.iter().format(", ")))
        })
    };
    name.as_deref().map(find).transpose()
}

/// The value that a name stands for, if one was given.
pub(crate) fn named<T: FromStr<Err: Display>>(name: &Option<String>) -> Answer<Option<T>> {
    let parse = |name: &str| {
        name.parse().map_err(|error| Failure::usage(format_args!("cannot use {name:?}: {error}")))
    };
    name.as_deref().map(parse).transpose()
}
