//! Recording through a workspace, which [`Context::start_recording`] has replaced.

use sigbasis_field::PrimeField;
use sigbasis_field::lanes::Entry;

use crate::trace::Recording;
use crate::{Context, Rows, Script, Store, Workspace};

impl<C: Entry<Field = PrimeField>> Workspace<C> {
    /// A workspace that keeps what a [`Script`] is made from.
    pub fn recording() -> Self {
        let mut workspace = Self::default();
        workspace.recording = Some(Recording::default());
        workspace
    }
}

impl Script {
    /// The script of a run in a [recording](Workspace::recording) workspace.
    ///
    /// The run must have started from `inputs`, and have ended by [interreducing](crate::interreduce)
    /// to `outputs`.
    pub fn new<C: Entry<Field = PrimeField>>(
        context: &Context<C>,
        _store: Store<C>,
        workspace: Workspace<C>,
        inputs: &Rows<C>,
        outputs: &Rows<C>,
    ) -> Self {
        context.script(workspace.recording.unwrap_or_default(), inputs, outputs)
    }
}
