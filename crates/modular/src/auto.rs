use sigbasis_engine::{Counts, Settings};
use sigbasis_f4::F4;
use sigbasis_field::lanes::Coefficient;
use sigbasis_matrix::{Context, Halt, Rows};

use crate::Engine;

pub(crate) fn run<C: Coefficient>(
    context: &Context<C>,
    inputs: Rows<C>,
    settings: Settings<'_>,
) -> Result<(Rows<C>, Engine, Counts), Halt> {
    Ok((F4::new(context, inputs, settings.max_degree).finish()?, Engine::F4, Counts::default()))
}
